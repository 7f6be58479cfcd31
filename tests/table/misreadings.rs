//! Ordinary files in which a guess could lose cells, or take an id or a pixel for something else.

use rust_xlsxwriter::{Format, Workbook};
use varsmooth::table::{ColumnKind, Table};

use super::support::*;
use super::{archive, workbook};

fn beside_numbers(name: &str, cell: impl Fn(usize) -> String) -> Table {
    let line = |row| format!("{},{}.5,{}.25", cell(row), row * 7 % 11, row * 5 % 13);
    read(generate(&format!("{name},a,b"), 150, line))
}

#[test]
fn numbered_categories_keep_all_their_cells() {
    for levels in [
        ["1. Loam", "2. Peat", "3. Silt"],
        ["1 Loam", "2 Peat", "3 Silt"],
        ["1. Never mown", "2. Lawn", "3. Pasture"],
        ["1 - High street", "2 - Mall", "3 - Market"],
    ] {
        let table = beside_numbers("site", |row| levels[row.saturating_sub(110) / 15].into());
        let column = &table.columns()[0];
        assert_eq!((column.kind, column.missing), (ColumnKind::Categories, 0), "{levels:?}");
        assert_eq!(table.features().unwrap().categories[0].levels, levels);
    }
}

#[test]
fn rating_scales_and_units_are_still_numbers() {
    for cells in [
        ["1. Never", "2. Monthly", "3. Daily"],
        ["1 star", "2 stars", "3 stars"],
        ["1 kg", "2 kg", "3 kg"],
    ] {
        let table = beside_numbers("x", |row| cells[row.saturating_sub(110) / 15].into());
        let numbers = [0, 130, 149].map(|row| table.number(row, 0));
        assert_eq!(numbers, [1.0, 2.0, 3.0].map(Some), "{cells:?}");
    }
}

#[test]
fn numbers_that_name_their_rows_are_ids_even_if_a_few_repeat() {
    let spread = |row: usize| 100_000 + (row % 147) * 7919 * 31 % 899_999;
    for name in ["Member Key", "order_no", "account", "Konto"] {
        assert_eq!(roles(&beside_numbers(name, |row| spread(row).to_string())), "IFF", "{name}");
    }
    let salary = beside_numbers("salary", |row| (100_000 + spread(row) / 9).to_string());
    assert_eq!(roles(&salary), "FFF");
    assert_eq!(roles(&beside_numbers("key", |row| (row % 12).to_string())), "FFF");
}

#[test]
fn dates_name_the_rows_only_if_no_id_does() {
    let date = |row: usize| format!("{}-{:02}-05", 2000 + row / 12, 1 + row % 12);
    assert_eq!(roles(&beside_numbers("joined", date)), "IFF");
    let both = beside_numbers("joined,user_id", |row| format!("{},{}", date(row), 9000 - 3 * row));
    assert_eq!(roles(&both), "-IFF");
}

#[test]
fn a_pixel_at_the_edge_is_no_class_but_a_class_beside_pixels_is() {
    let pixels = |row: usize| {
        let pixel = |position: usize| match position {
            0..2 | 23.. => usize::from((row + position).is_multiple_of(9)) * (1 + row % 3),
            _ => (row * 37 + position * position * 11) % 256,
        };
        Vec::from_iter((0..25).map(|position| pixel(position).to_string())).join(",")
    };
    assert_eq!(roles(&read(generate("", 90, pixels))), "F".repeat(25));
    let noisy =
        read(generate("", 90, |row| format!("{},{},{}", pixels(row), row % 4, row / 3 % 4)));
    assert_eq!(roles(&noisy), "F".repeat(27));
    let labelled = read(generate("", 90, |row| format!("{},{}", pixels(row), row % 5)));
    assert_eq!(roles(&labelled), "F".repeat(25) + "L");
}

#[test]
fn empty_rows_among_the_data_are_reported() {
    let file = "x,y\n,\n1.5,2\n\"\",\"\"\n3.5,7\n\n4.5,1\n,\n";
    assert_note(&read(file), "every cell is empty on lines 2 and 4;");
    assert_note(&read("x\n1.5\n\n2.5\n7.5\n"), "every cell is empty on line 3;");
    let sheet = workbook::save(&[("data", "x,y\n1.5,2\n,\n3.5,7\n4.5,1")]);
    assert_note(&read(sheet), "every cell is empty on line 3;");
    assert!(read("x,y\n1.5,2\n\n3.5,7\n4.5,1\n,\n").form_warnings().is_empty());
}

/// A column below the `heading`, with the number and the format code of each cell.
fn formatted(heading: f64, cells: &[(f64, &str)]) -> Table {
    let mut book = Workbook::new();
    let sheet = book.add_worksheet();
    sheet.write(0, 0, heading).unwrap();
    for (row, (number, code)) in (1..).zip(cells) {
        sheet.write_with_format(row, 0, *number, &Format::new().set_num_format(*code)).unwrap();
    }
    read_with(book.save_to_buffer().unwrap(), |options| options.header = Some(1))
}

#[test]
fn a_percent_format_never_gives_a_column_two_scales() {
    let partly = formatted(2024.0, &[(0.07, "0%"), (0.25, "General"), (1.5, "0.0%")]);
    assert_eq!(data(&partly), [0.07, 0.25, 1.5]);
    assert_note(&partly, "20% was read as 0.2");
    let without_sign = formatted(2024.0, &[(0.07, "0%"), (25.0, "0"), (0.5, "0%")]);
    assert_eq!(data(&without_sign), [7.0, 25.0, 50.0]);
    assert_note(&without_sign, "20% was read as 20");
    for code in ["[<1]0%;0.0", "[>=1]General;0%", "0%;-0.00"] {
        assert_eq!(data(&formatted(2024.0, &[(0.5, code), (2.0, code)])), [0.5, 2.0], "{code}");
    }
    let wholly = formatted(2024.0, &[(0.07, "0%;[Red]-0%"), (0.0, "0"), (0.5, "0%")]);
    assert_eq!((data(&wholly), wholly.form_warnings()), (vec![7.0, 0.0, 50.0], &[][..]));
}

#[test]
fn the_path_of_a_sheet_may_have_dots() {
    let saved = workbook::save(&[("data", "x,y\n1.5,2\n3.5,7")]);
    let mut zip = zip::ZipArchive::new(std::io::Cursor::new(saved)).unwrap();
    let count = zip.len();
    let part = |index| {
        let file = zip.by_index(index).unwrap();
        (file.name().unwrap().to_string(), std::io::read_to_string(file).unwrap())
    };
    let parts = Vec::from_iter((0..count).map(part));
    for path in ["./worksheets/", "../xl/worksheets/", "/xl/theme/../worksheets/"] {
        let edit =
            |text: &String| text.replace("Target=\"worksheets/", &format!("Target=\"{path}"));
        let texts = Vec::from_iter(parts.iter().map(|(name, text)| (name, edit(text))));
        assert!(texts.iter().any(|(_, text)| text.contains(&format!("\"{path}"))));
        let edited =
            Vec::from_iter(texts.iter().map(|(name, text)| (name.as_str(), text.as_bytes())));
        assert_eq!(data(&read(archive::zip(&edited))), [1.5, 2.0, 3.5, 7.0], "{path}");
    }
}

#[test]
fn a_first_row_with_a_faulty_number_is_no_second_header() {
    assert_eq!(read("from,to,weight\nann,bo,#DIV/0!\nann,cy,2.5\nbo,cy,1.5\ncy,di,3\n").rows(), 4);
}

#[test]
fn dates_as_numbers_are_not_features_by_default() {
    for (name, first) in [("joined", 45_000), ("created_at", 1_700_000_000)] {
        assert_eq!(roles(&beside_numbers(name, |row| (first + row * row % 97).to_string())), "-FF");
    }
    assert_eq!(roles(&beside_numbers("pay", |row| (45_000 + row * row % 97).to_string())), "FFF");
}
