//! Seeded property tests.

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;
use varsmooth::table::Table;

use super::support::{IRIS, csv, names, options, read};

#[derive(Debug, Clone)]
struct Dialect {
    separator: u8,
    line_end: &'static str,
    decimal: &'static str,
    gap: &'static str,
    quote_all: bool,
    title: &'static str,
    footer: &'static str,
    encoding: &'static str,
}

prop_compose! {
    fn dialect()(
        separator in select(b",;\t| ".as_slice()),
        line_end in select(["\n", "\r\n", "\r"].as_slice()),
        decimal in select([".", ","].as_slice()),
        gap in select(["NA", "?", "null", "#N/A", "-"].as_slice()),
        quote_all in any::<bool>(),
        title in select(["", "Results\n\n", "# made today\n"].as_slice()),
        footer in select(["", "\n", "\nSource: us\n"].as_slice()),
        encoding in select(["UTF-8", "marked UTF-8", "UTF-16"].as_slice()),
    ) -> Dialect {
        Dialect { separator, line_end, decimal, gap, quote_all, title, footer, encoding }
    }
}

/// Rows of a text and some numbers, with few gaps.
fn rows() -> impl Strategy<Value = Vec<(String, Vec<Option<f64>>)>> {
    (1..6_usize).prop_flat_map(|width| {
        let hundredths = (-10_000_000..10_000_000).prop_map(|n| f64::from(n) / 100.0);
        let number = prop_oneof![hundredths, any::<f64>().prop_filter("finite", |n| n.is_finite())];
        let numbers = prop::collection::vec(prop::option::weighted(0.95, number), width);
        prop::collection::vec(("w[a-cé語 ,;|\t\"'\r\n]{0,6}z", numbers), 8..30)
    })
}

/// Writes with the `csv` crate, so that the reader is checked against another's idea of quoting.
fn save(records: &[Vec<String>], dialect: &Dialect) -> Vec<u8> {
    let mut text = dialect.title.replace('\n', dialect.line_end);
    for record in records {
        // A tab, too, parts cells that are separated by spaces.
        let quote_all =
            dialect.quote_all || (dialect.separator == b' ' && record[0].contains('\t'));
        let style = if quote_all { csv::QuoteStyle::Always } else { csv::QuoteStyle::Necessary };
        let mut builder = csv::WriterBuilder::new();
        let mut writer =
            builder.delimiter(dialect.separator).quote_style(style).from_writer(vec![]);
        writer.write_record(record).unwrap();
        text += String::from_utf8(writer.into_inner().unwrap()).unwrap().trim_end_matches('\n');
        text += dialect.line_end;
    }
    text += &dialect.footer.replace('\n', dialect.line_end);
    match dialect.encoding {
        "UTF-8" => text.into_bytes(),
        "marked UTF-8" => format!("\u{feff}{text}").into_bytes(),
        _ => format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
    }
}

/// Bytes of any kind, pieces that mean something to the reader, or a real file with damage.
fn arbitrary_file() -> impl Strategy<Value = Vec<u8>> {
    let pieces = [
        ",",
        ";",
        "\t",
        " ",
        "\n",
        "\r",
        "\"",
        "'",
        "\\",
        "#",
        "1",
        "2.5",
        "1,234",
        "2001",
        "-",
        "é",
        "NA",
        "a",
        "class",
        "Total",
        "sep=",
        "@relation r\n",
        "@attribute a b\n",
        "@data\n",
        "{",
        "}",
    ];
    let soup =
        prop::collection::vec(select(pieces.to_vec()), 0..60).prop_map(|p| p.concat().into_bytes());
    let real =
        select(vec![IRIS.as_bytes()[..300].to_vec(), super::workbook::save(&[("s", "a\n1\n2")])]);
    let damaged =
        (real, any::<prop::sample::Index>(), any::<u8>()).prop_map(|(mut file, place, byte)| {
            *place.get_mut(&mut file) = byte;
            file
        });
    prop_oneof![1 => prop::collection::vec(any::<u8>(), 0..200), 4 => soup, 1 => damaged]
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 400,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_random_table_in_a_random_dialect_reads_back_equal(rows in rows(), dialect in dialect()) {
        let spell = |number: &Option<f64>| {
            number.map_or(dialect.gap.into(), |number| format!("{number:?}").replace('.', dialect.decimal))
        };
        let header: Vec<String> = (0..=rows[0].1.len()).map(|column| format!("c{column}")).collect();
        let mut records = vec![header.clone()];
        for (text, numbers) in &rows {
            records.push([text.clone()].into_iter().chain(numbers.iter().map(spell)).collect());
        }
        let table = read(save(&records, &dialect));
        for table in [&table, &read(csv(&table, &[]))] {
            prop_assert_eq!(names(table), header.iter().map(String::as_str).collect::<Vec<_>>());
            prop_assert_eq!(table.rows(), rows.len());
            for (row, (text, numbers)) in rows.iter().enumerate() {
                prop_assert_eq!(table.cell(row, 0), text);
                let found: Vec<_> = (1..header.len()).map(|column| table.number(row, column)).collect();
                prop_assert_eq!(&found, numbers);
            }
        }
    }

    #[test]
    fn arbitrary_bytes_give_an_error_or_a_sound_table(
        file in arbitrary_file(),
        transpose in prop::bool::weighted(0.2),
        header in prop::option::weighted(0.2, 0..3_usize),
    ) {
        let options = options(|options| (options.transpose, options.header) = (transpose, header));
        if let Ok(table) = Table::read(&file, &options) {
            prop_assert!(table.rows() > 0 && !table.columns().is_empty());
            prop_assert!(csv(&table, &[]).lines().count() > table.rows());
            if let Ok(features) = table.features() {
                prop_assert_eq!(features.data.len(), table.rows() * features.width);
                prop_assert!(features.data.iter().all(|number| number.is_finite()));
            }
        }
    }
}
