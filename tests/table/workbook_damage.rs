//! Workbooks that are cut short, damaged, or claim a huge size.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use varsmooth::table::{ReadOptions, Table};

use super::archive;
use super::support::*;
use super::workbook_formats::{fixture, float, shorts, xls};

/// `VARSMOOTH_DAMAGE_ROUNDS` asks for a longer search.
fn rounds() -> usize {
    std::env::var("VARSMOOTH_DAMAGE_ROUNDS").map_or(25, |rounds| rounds.parse().unwrap())
}

#[test]
fn a_file_that_is_cut_short_is_refused() {
    for name in ["iris.xls", "iris.xlsb", "iris.ods", "oddities.xlsx", "oddities.xls"] {
        let file = fixture(name);
        for length in (64..file.len() - 512).step_by(file.len() / 40) {
            assert_contains(&refusal(&file[..length]), "the workbook is damaged");
        }
    }
    for (name, part) in [("iris.xlsb", "sheet1.bin"), ("iris.ods", "content.xml")] {
        let file = archive::changed(&fixture(name), part, |part| part.truncate(part.len() / 2));
        assert_contains(&refusal(file), "the workbook is damaged");
    }
}

#[test]
fn changed_bytes_give_an_error_or_a_sound_table() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let mut damage = |bytes: &mut Vec<u8>| {
        for _ in 0..random.random_range(1..4) {
            let byte = [0, 0xff, b'9', random.random()][random.random_range(0..4)];
            // The directories and the settings lie at the ends.
            let (length, reach) = (bytes.len(), [bytes.len(), 2000][random.random_range(0..2)]);
            let offset = random.random_range(0..length.min(reach));
            bytes[if random.random() { offset } else { length - 1 - offset }] = byte;
        }
    };
    let (mut read, mut refused) = (0, 0);
    for (name, parts) in [
        ("oddities.xls", &["", "", ""][..]),
        ("uncalculated.xls", &["", ""]),
        ("oddities.xlsb", &["", "sheet3.bin", "workbook.bin", "styles.bin", "Strings.bin"]),
        ("oddities.xlsx", &["sheet3.xml", "workbook.xml", "styles.xml"]),
        ("oddities.ods", &["content.xml"]),
    ] {
        for part in parts.iter().cycle().take(rounds() * parts.len()) {
            let mut file = fixture(name);
            match *part {
                "" => damage(&mut file),
                _ => file = archive::changed(&file, part, &mut damage),
            }
            match Table::read(&file, &ReadOptions::default()).and_then(|table| table.features()) {
                Ok(features) if features.data.iter().all(|number| number.is_finite()) => read += 1,
                Ok(_) => panic!("{name} gave a point that is not finite"),
                Err(_) => refused += 1,
            }
        }
    }
    assert!(read > rounds() && refused > rounds(), "{read} read, {refused} refused");
}

#[test]
fn repeats_past_the_limits_are_refused_before_they_are_made() {
    let repeated = |rows: u64, columns: u64, text: &str| {
        let row = format!(
            r#"<table:table-row table:number-rows-repeated="{rows}"><table:table-cell office:value-type="string"
               table:number-columns-repeated="{columns}"><text:p>{text}</text:p></table:table-cell>
               </table:table-row>"#
        );
        refusal(archive::ods(row.as_bytes()))
    };
    assert_contains(&repeated(u64::MAX, 3, "1"), "may span at most 5,000,000 cells");
    assert_contains(&repeated(3, u64::MAX, "1"), "may span at most 5,000,000 cells");
    assert_contains(&repeated(400_000, 16_000, "1"), "down to WQJ400000");
    assert_contains(&repeated(1000, 1000, r#"x<text:s text:c="4000000000"/>"#), "200 MB");
}

#[test]
fn claimed_sizes_in_xls_cost_nothing() {
    let strings = (0xfc, shorts(&[0xffff; 4]));
    let dimensions = (0x200, shorts(&[0, 0, 0xffff, 0xffff, 0, 0xffff, 0]));
    let merged = (0xe5, shorts(&[1, 2, 0xffff, 1, 0xffff]));
    let mut cells: Vec<_> = (0..4).map(|row| float(row, 0, f64::from(row * row))).collect();
    cells.extend((0..3).map(|row| float(row, 1, f64::from(row) + 0.5)));
    cells.extend([dimensions, merged, float(2000, 255, 1.0)]);
    let table = read(xls(8, &[strings], &cells));
    assert_eq!(data(&table), [0.0, 0.5, 1.0, 1.5, 4.0, 2.5, 9.0, 2.5]);

    cells.push(float(0xffff, 0, 1.0));
    assert_contains(&refusal(xls(8, &[], &cells)), "down to A65536 and across to IV2001");
}

#[test]
fn one_long_text_cannot_fill_the_memory() {
    let strings = (0xfc, [shorts(&[1, 0, 1, 0, 60_000]), vec![0], vec![b'x'; 60_000]].concat());
    let cells: Vec<_> = (0..4000).map(|row| (0xfd, shorts(&[row, 0, 0, 0, 0]))).collect();
    assert_contains(&refusal(xls(8, &[strings], &cells)), "200 MB");

    let styles = format!(
        r#"<styleSheet><fonts><font><name val="{}"/></font></fonts><cellXfs>{}</cellXfs></styleSheet>"#,
        "x".repeat(100_000),
        r#"<xf fontId="0"/>"#.repeat(20_000)
    );
    let file =
        archive::changed(&fixture("oddities.xlsx"), "styles.xml", |part| *part = styles.into());
    assert_contains(&refusal(file), "200 MB");
}
