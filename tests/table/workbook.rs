//! Excel workbooks.

use rust_xlsxwriter::Workbook;
use varsmooth::table::Decimal;

use super::archive;
use super::support::*;

/// A workbook from sheets given as CSV without quotes. A leading apostrophe makes a cell text.
pub fn save(sheets: &[(&str, &str)]) -> Vec<u8> {
    let mut workbook = Workbook::new();
    for (name, text) in sheets {
        let sheet = workbook.add_worksheet().set_name(*name).unwrap();
        for (row, line) in (0..).zip(text.lines()) {
            for (column, cell) in (0..).zip(line.split(',')) {
                match cell.parse::<f64>() {
                    Ok(number) => sheet.write(row, column, number),
                    Err(_) => {
                        sheet.write(row, column, cell.trim_start_matches('\'').replace('·', ","))
                    }
                }
                .unwrap();
            }
        }
    }
    workbook.save_to_buffer().unwrap()
}

fn sheet(dimension: &str, rows: &str) -> Vec<u8> {
    format!(r#"<worksheet><dimension ref="{dimension}"/><sheetData>{rows}</sheetData></worksheet>"#)
        .into()
}

#[test]
fn the_first_sheet_with_data_is_read_unless_one_is_chosen() {
    let file = save(&[("About", "Our survey\nYear,2020"), ("Iris", IRIS), ("Penguins", PENGUINS)]);
    let table = read(&file);
    assert_eq!((table.rows(), table.inspect().sheets.len()), (150, 3));
    assert_note(&table, "read sheet \"Iris\"");
    for choice in ["penguins", "3"] {
        assert_eq!(read_with(&file, |o| o.sheet = Some(choice.into())).rows(), 344);
    }
    assert_contains(&refusal_with(&file, |o| o.sheet = Some("4".into())), "choose among \"About\"");
}

#[test]
fn a_table_may_stand_anywhere_on_its_sheet() {
    let table = read(save(&[("s", "Title\n\n,,a,b\n,,1,2\n,,3\n,,5,8\n\nSource: us")]));
    assert_eq!(data(&table), [1.0, 2.0, 3.0, 5.0, 5.0, 8.0]);
    assert_eq!((table.inspect().dialect.header, table.line(2)), (3, 6));
}

#[test]
fn stored_numbers_keep_their_value_beside_text_with_decimal_commas() {
    let file = save(&[("s", "a,b\n1.234,'1·5\n2.345,'2·5\n")]);
    assert_eq!(data(&read(&file)), [1.234, 1.5, 2.345, 2.5]);
    assert_eq!(
        data(&read_with(&file, |o| o.decimal = Some(Decimal::Comma))),
        [1.234, 1.5, 2.345, 2.5]
    );
    let all_text = save(&[("s", "a,b\n'1.234,'1·5\n'2.345,'2·5\n")]);
    assert_eq!(data(&read(all_text)), [1234.0, 1.5, 2345.0, 2.5]);
}

#[test]
fn dates_stay_dates_and_the_declared_size_is_ignored() {
    let row = |day, x| format!(r#"<row><c s="1"><v>{day}</v></c><c><v>{x}</v></c></row>"#);
    let table =
        read(archive::workbook(&sheet("A1:XFD1048576", &(row(45000.0, 1) + &row(45001.5, 4))), ""));
    assert_eq!([table.cell(0, 0), table.cell(1, 0)], ["2023-03-15", "2023-03-16 12:00:00"]);
    assert_eq!(data(&table), [1.0, 4.0]);
}

#[test]
fn few_cells_that_span_a_huge_area_are_refused() {
    let rows =
        generate("", 1500, |row| format!(r#"<row><c r="XFD{}"><v>1</v></c></row>"#, row + 1));
    assert_contains(&refusal(archive::workbook(&sheet("A1", &rows), "")), "20,000,000 cells");
}

#[test]
fn a_workbook_that_unpacks_to_too_much_is_refused() {
    let rows = r#"<row><c t="s"><v>0</v></c></row>"#.repeat(300);
    let repeated = archive::workbook(&sheet("A1", &rows), &"x".repeat(1_000_000));
    assert_contains(&refusal(repeated), "unpacks to more than the limit of 200 MB");

    // The unpacked size stands 24 bytes into an entry of the archive's directory.
    let declaring = |size: u32| {
        let mut file = save(&[("s", IRIS)]);
        let entry = file.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap();
        file[entry + 24..entry + 28].copy_from_slice(&size.to_le_bytes());
        refusal(file)
    };
    assert_contains(&declaring(300_000_000), "unpacks to more");
    assert_contains(&declaring(10), "damaged");
}
