//! Iris and penguins, saved again in every form, give the same points and classes.

use super::support::{IRIS, PENGUINS, options, read};
use varsmooth::table::Table;

/// A file as someone might have saved it. It needs `--transpose` if its name says so.
pub type Form = (&'static str, Vec<u8>);

/// `clean` is CSV with a header and without quotes.
pub fn forms(clean: &str) -> Vec<Form> {
    let rows: Vec<Vec<&str>> = clean.lines().map(|line| line.split(',').collect()).collect();
    let (header, body) = clean.split_once('\n').unwrap();
    let width = rows[0].len();
    let cells = |separator: &str, cell: &dyn Fn(&str) -> String| -> String {
        let line = |row: &Vec<&str>| row.iter().map(|text| cell(text)).collect::<Vec<_>>();
        rows.iter().map(|row| line(row).join(separator) + "\n").collect()
    };
    // Years stay as they are: nobody writes them as money.
    let numbers = |separator: &str, spell: &dyn Fn(f64) -> String| {
        cells(separator, &|cell| match cell.parse::<f64>() {
            Ok(number) if !(2000.0..2100.0).contains(&number) => spell(number),
            _ => cell.into(),
        })
    };
    let grouped = |number: f64, mark: &str, decimal: &str| match number as usize {
        whole @ 1000.. => format!("{}{mark}{:03}", whole / 1000, whole % 1000),
        _ => number.to_string().replace('.', decimal),
    };
    let filled = |cell: &str| if cell.is_empty() { "NA".to_owned() } else { cell.to_owned() };
    let gaps =
        |word: &str| cells(",", &|cell| if filled(cell) == "NA" { word } else { cell }.into());
    let renamed = |name: &dyn Fn(usize) -> String| {
        let is_measured =
            |column: usize| rows[1][column].parse::<f64>().is_ok() && rows[0][column] != "year";
        let name = |column| if is_measured(column) { name(column) } else { rows[0][column].into() };
        (0..width).map(name).collect::<Vec<String>>().join(",") + "\n" + body
    };
    let row_names: String =
        body.lines().zip(1..).map(|(line, n)| format!("\"{n}\",{line}\n")).collect();
    let line_ends = clean.lines().zip(["\n", "\r\n", "\r"].iter().cycle());
    let column = |column: usize| rows.iter().map(|row| row[column]).collect::<Vec<_>>().join(",");
    let attributes: String =
        rows[0].iter().map(|name| format!("@attribute {name} string\n")).collect();
    let texts = [
        ("byte-order mark", format!("\u{feff}{clean}")),
        ("semicolons", clean.replace(',', ";")),
        ("tabs", clean.replace(',', "\t")),
        ("pipes", clean.replace(',', "|")),
        ("runs of spaces", cells(" ", &|cell| format!("{:>18}", filled(cell)))),
        ("sep= line", format!("sep=;\n{}", clean.replace(',', ";"))),
        ("CRLF", clean.replace('\n', "\r\n")),
        ("CR", clean.replace('\n', "\r")),
        ("mixed line ends", line_ends.map(|(line, end)| format!("{line}{end}")).collect()),
        ("line break in a name", format!("\"a\r\nnote\",{header}\n,{}", body.replace('\n', "\n,"))),
        ("pasted", clean.trim_end().replace(',', "\t").replace('\n', "\r\n")),
        ("all quoted", cells(",", &|cell| format!("\"{cell}\""))),
        ("padding", cells(",", &|cell| format!("  {cell}\u{a0}"))),
        ("title", format!("Field work, second season\nYear,2020\n\n{clean}")),
        ("padded title", format!("Field work{0}\n{0}\n{clean}", ",".repeat(width - 1))),
        ("comments", format!("# by hand, twice\n{}", clean.replacen('\n', "\n# checked\n", 3))),
        ("blank lines", clean.replace('\n', "\n\n")),
        ("footer", format!("{clean}\nSource: our notes, 1936\nRows,150\n")),
        ("no header", body.into()),
        ("groups above the names", format!("Sample,,Size{}\n{clean}", ",".repeat(width - 3))),
        ("units below the names", format!("{header}\n{}\n{body}", vec!["mm"; width].join(","))),
        ("header of years", renamed(&|column| (1990 + column).to_string())),
        ("header one short", format!("{header}\n{row_names}")),
        ("header one too long", format!("{header},\n{body}")),
        ("repeated names", renamed(&|_| "size".into())),
        ("empty names", renamed(&|column| if column % 2 == 0 { "" } else { "size" }.into())),
        ("decimal commas", numbers(";", &|number| number.to_string().replace('.', ","))),
        ("quoted decimal commas", numbers(",", &|n| format!("\"{n}\"").replace('.', ","))),
        ("thousands commas", numbers(",", &|number| format!("\"{}\"", grouped(number, ",", ".")))),
        ("thousands points", numbers(";", &|number| grouped(number, ".", ","))),
        ("thousands spaces", numbers("\t", &|number| grouped(number, "\u{202f}", ","))),
        ("dollars", numbers(",", &|number| format!("${number:.2}"))),
        ("euros", numbers(";", &|number| format!("{} €", grouped(number, ".", ",")))),
        ("percent", numbers(",", &|number| format!("{number}%"))),
        ("units", numbers(",", &|number| format!("{number} mm"))),
        ("exponents", numbers(",", &|number| format!("{number:E}"))),
        ("Unicode minus", numbers(",", &|n| format!("{}e−1", (10.0 * n).round()))),
        ("gaps as ?", gaps("?")),
        ("gaps as NaN", gaps("NaN")),
        ("gaps as -", gaps("-")),
        ("gaps as null", gaps("null")),
        ("gaps as #N/A", gaps("#N/A")),
        ("gaps as nothing", gaps("")),
        (
            "ARFF",
            format!(
                "% notes\n@relation r\n{attributes}@data\n{}",
                gaps("?").split_once('\n').unwrap().1
            ),
        ),
        ("transposed", (0..width).map(|index| column(index) + "\n").collect()),
    ];
    let accented = format!("Relevé d'été à Genève\n\n{clean}");
    let marked = || "\u{feff}".encode_utf16().chain(clean.encode_utf16());
    let binary = [
        ("UTF-16 LE", marked().flat_map(u16::to_le_bytes).collect()),
        ("UTF-16 BE", marked().flat_map(u16::to_be_bytes).collect()),
        ("UTF-16 unmarked", clean.encode_utf16().flat_map(u16::to_le_bytes).collect()),
        ("Windows-1252", encoding_rs::WINDOWS_1252.encode(&accented).0.into_owned()),
        ("xlsx", super::workbook::save(&[("data", clean)])),
    ];
    texts.into_iter().map(|(name, text)| (name, text.into_bytes())).chain(binary).collect()
}

#[test]
fn every_form_gives_the_points_and_classes_of_the_clean_file() {
    for clean in [IRIS, PENGUINS] {
        let expected = read(clean).features().unwrap();
        for (form, bytes) in forms(clean) {
            let options = options(|options| options.transpose = form == "transposed");
            let found = Table::read(&bytes, &options).and_then(|table| table.features());
            let found = found.unwrap_or_else(|error| panic!("{form}: {error}"));
            assert!(found.data == expected.data, "{form}: {:?}", found.names);
            assert!(found.labels == expected.labels, "{form}");
        }
    }
}
