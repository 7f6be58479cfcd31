//! A workbook is read as its sheet shows it.

use rust_xlsxwriter::{Format, Workbook, Worksheet};
use varsmooth::table::{Role, RoleChoice};

use super::archive;
use super::support::*;
use super::workbook::save;
use super::workbook_formats::fixture;

/// Columns a, b and c over 30 rows, and whatever `finish` does to them.
fn sheet_with(finish: impl FnOnce(&mut Worksheet)) -> Vec<u8> {
    let mut workbook = Workbook::new();
    let sheet = workbook.add_worksheet();
    sheet.write_row(0, 0, ["a", "b", "c"]).unwrap();
    for row in 1..=30 {
        sheet.write_row(row, 0, [7, 11, 13].map(|n| f64::from(row * row % n) + 0.5)).unwrap();
    }
    finish(sheet);
    workbook.save_to_buffer().unwrap()
}

#[test]
fn every_format_shows_the_same_table() {
    let expected = "\u{feff}name,mass,old,dose,share,day,lap,code,ripe\n\
        <a>  é,1.5,0,2.5,7%,2024-02-26,01:02.37,00040,TRUE\n\
        <b>  é,-2,1,2.5,12.5%,2024-02-27,01:03.37,00043,FALSE\n\
        <c>  é,1e-9,4,2.5,58%,2024-02-28,01:04.37,00046,TRUE\n\
        <d>  é,1234.56,9,4,100%,2024-02-29,01:05.37,00049,FALSE\n\
        <g>  é,#DIV/0!,36,10,0.01%,2024-03-03,01:08.37,00058,TRUE\n\
        <h>  é,7,49,10,-29%,2024-03-04,01:09.37,00061,FALSE\n";
    for ending in ["xlsx", "xlsb", "xls", "ods"] {
        let table = read(fixture(&format!("oddities.{ending}")));
        // ods stores a time with its hours.
        assert_eq!(csv(&table, &[]).replace(",00:01:", ",01:"), expected, "{ending}");
        assert_eq!(
            table.features().unwrap().names,
            ["mass", "dose", "share", "lap", "ripe"],
            "{ending}"
        );
        assert_eq!((table.number(0, 4), table.number(2, 4)), (Some(7.0), Some(58.0)));
        for note in [
            "read sheet \"Größen & more\"",
            "skipped 2 rows that the sheet hides or filters out, on lines 7 and 8",
            "1 hidden column (C)",
            "at D3 and D9",
            "2 stray cells outside the table, at IV4 and B1000",
        ] {
            assert_note(&table, note);
        }
    }
}

#[test]
fn summaries_and_lists_give_way_to_the_data() {
    let ids = generate("id,year,site", 150, |row| format!("{},202{},north", row + 1, row % 3));
    let summary = generate("group,mean,sd", 6, |row| format!("g{row},{row}.5,0.{row}1"));
    let answers = generate("a,b,c,d,e,f", 400, |row| format!("x{},y,z,u,v,w", row % 3));
    let chosen =
        |sheets: &[(&str, &str)]| read(save(sheets)).inspect().dialect.sheet.clone().unwrap();
    assert_eq!(chosen(&[("ids", &ids), ("summary", &summary), ("data", IRIS)]), "data");
    assert_eq!(chosen(&[("data", IRIS), ("ids", &ids), ("answers", &answers)]), "data");
    assert_eq!(chosen(&[("summary", &summary), ("answers", &answers)]), "answers");
}

#[test]
fn times_keep_what_their_format_shows() {
    for (code, days, expected) in [
        ("yyyy-mm-dd", -18_136.0, "1850-05-05"),
        ("d mmm yy", 1.0, "1900-01-01"),
        ("d mmm yy", 60.0, "1900-02-29"),
        ("d mmm yy", 61.0, "1900-03-01"),
        ("mmm", 36_585.0, "2000-02-29"),
        ("yyyy-mm-dd", 2_958_465.0, "9999-12-31"),
        ("yyyy-mm-dd", 2_958_466.0, "2958466"),
        ("yyyy-mm-dd h:mm:ss", 45_352.999_999_99, "2024-03-02 00:00:00"),
        ("yyyy-mm-dd h:mm:ss.000", 45_352.521_015_625, "2024-03-01 12:30:15.750"),
        ("[$-409]h:mm AM/PM", 0.75, "18:00:00"),
        ("[h]:mm", 1.5, "36:00:00"),
        ("[h]:mm", -0.25, "-06:00:00"),
        ("mm:ss.0", 0.000_72, "01:02.2"),
        ("0.0\" days\"", 2.25, "2.25"),
        ("[Red]General", 2.25, "2.25"),
        ("0\\%", 58.0, "58"),
        ("0.00%;[Red]-0.00%", 0.001_234_5, "0.12345%"),
    ] {
        let format = Format::new().set_num_format(code);
        let file = sheet_with(|sheet| drop(sheet.write_with_format(1, 3, days, &format)));
        assert_eq!(read(file).cell(0, 3), expected, "{code}");
    }
}

#[test]
fn formulas_without_results_are_named() {
    let with_results = |result: &str| {
        read(sheet_with(|sheet| {
            sheet.write(0, 3, "ratio").unwrap();
            for row in 1..=30 {
                sheet.write_formula(row, 3, "=A2/B2").unwrap();
            }
            sheet.set_formula_result(5, 3, result);
        }))
    };
    assert_note(&with_results("0"), "in column \"ratio\", formulas were never calculated");
    assert_eq!(with_results("0").cell(0, 3), "");
    assert_eq!(with_results("2").number(0, 3), Some(0.0));
    assert_note(&read(fixture("uncalculated.xls")), "no value at C2, C3 and C4");

    let xlsx = |rows: &str| {
        let sheet = format!("<worksheet><sheetData>{rows}</sheetData></worksheet>");
        archive::workbook(sheet.as_bytes(), "")
    };
    let empty_text = r#"<row><c><v>3</v></c><c t="str"><f>""</f><v/></c></row>"#;
    let table = read(xlsx(&format!("<row><c><v>1</v></c><c><f>A1</f><v/></c></row>{empty_text}")));
    assert_note(&table, "no value at B1;");
    assert_contains(&refusal(xlsx("<row><c><f>1</f></c></row>")), "never calculated");

    let row = r#"<table:table-row><table:table-cell office:value="1"/>
        <table:table-cell table:formula="of:=[.A1]"/></table:table-row>"#;
    assert_note(&read(archive::ods(row.repeat(2).as_bytes())), "no value at B1 and B2");
}

#[test]
fn a_hidden_column_can_be_chosen_and_a_hidden_table_is_read() {
    let file = sheet_with(|sheet| drop(sheet.set_column_hidden(1)));
    assert_eq!(roles(&read(&file)), "F-F");
    let chosen = read_with(&file, |o| o.roles.push(RoleChoice::new("b", Role::Feature)));
    assert_eq!(roles(&chosen), "FFF");

    let table = read(sheet_with(|sheet| (1..=30).for_each(|row| drop(sheet.set_row_hidden(row)))));
    assert_eq!(table.rows(), 30);
    assert_note(&table, "read 30 rows that the sheet hides");
}

#[test]
fn only_cells_that_stand_apart_are_strays() {
    let shape = |cells: &[(u32, u16)]| {
        let table = read(sheet_with(|sheet| {
            for &(row, column) in cells {
                if row == 0 { sheet.write(0, column, "d") } else { sheet.write(row, column, row) }
                    .unwrap();
            }
        }));
        (table.rows(), table.columns().len())
    };
    assert_eq!(shape(&[(6, 16_383), (1_048_575, 0), (1_048_575, 16_383), (0, 900)]), (30, 3));
    assert_eq!(shape(&[(3, 5), (4, 5), (36, 1)]), (30, 3));
    assert_eq!(shape(&[(0, 5), (4, 5)]), (30, 6));
    assert_eq!(shape(&[(4, 3), (31, 1)]), (31, 4));
    assert_eq!(shape(&[(90, 0), (90, 1), (90, 2)]), (31, 3));
}

#[test]
fn merged_groups_above_the_names_stay_in_the_header() {
    let mut workbook = Workbook::new();
    let (sheet, plain) = (workbook.add_worksheet(), Format::new());
    sheet.merge_range(0, 0, 1, 0, "site", &plain).unwrap();
    sheet.merge_range(0, 1, 0, 2, "Spring", &plain).unwrap();
    sheet.merge_range(0, 3, 0, 4, "Autumn", &plain).unwrap();
    sheet.write_row(1, 1, ["low", "high", "low", "high"]).unwrap();
    sheet.merge_range(2, 0, 3, 0, "north", &plain).unwrap();
    sheet.merge_range(3, 1, 3, 2, "", &plain).unwrap();
    sheet.write_row(2, 1, [1, 2, 3, 4]).unwrap().write_row(3, 3, [6, 8]).unwrap();
    sheet.write(3, 1, 5).unwrap();
    assert_eq!(
        csv(&read(workbook.save_to_buffer().unwrap()), &[]),
        "site,Spring low,Spring high,Autumn low,Autumn high\nnorth,1,2,3,4\nnorth,5,5,6,8\n"
    );
}
