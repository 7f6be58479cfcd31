//! Preambles, headers that start with #, declared roles and annotation, with and without
//! transposing.

use varsmooth::table::Table;

use super::support::*;

const VALUES: [[f64; 3]; 4] = [[1.5, 2.0, 8.5], [4.5, 3.5, 0.5], [2.5, 9.0, 7.5], [6.0, 5.5, 3.0]];

/// A line for each row of `VALUES`, which stand in for `@`. `~` is the row's number, and `|` a tab.
fn file(head: &str, row: &str, foot: &str) -> String {
    let line = |index: usize| {
        let values = VALUES[index].map(|value| value.to_string()).join("|");
        row.replace('@', &values).replace('~', &[31, 7, 52, 18][index].to_string())
    };
    (generate(head, VALUES.len(), line) + foot).replace('|', "\t")
}

fn transposed(file: &str) -> Table {
    read_with(file, |options| options.transpose = true)
}

/// The same numbers, and no others, are clustered either way, and the samples have their names.
#[track_caller]
fn assert_both_ways(file: &str, samples: [&str; 3]) {
    let features = read(file).features().unwrap();
    assert_eq!(features.data, VALUES.concat(), "{file}");
    assert_eq!(features.names, samples, "{file}");
    let table = transposed(file);
    let columns: Vec<f64> = (0..3).flat_map(|column| VALUES.map(|row| row[column])).collect();
    assert_eq!(data(&table), columns, "{file}");
    let has_names = |column| [0, 1, 2].map(|row| table.cell(row, column)) == samples;
    assert!((0..table.columns().len()).any(has_names), "{file}");
}

#[test]
fn the_table_of_a_geo_file_stands_between_its_marks() {
    let series = "!Series_title|\"Leaves, in light\"\n\n!Sample_title|\"u\"|\"v\"|\"w\"\n\
                  !Sample_taxid_ch1|\"3702\"|\"3702\"|\"4577\"\n!series_matrix_table_begin\n\
                  \"ID_REF\"|\"GSM1\"|\"GSM2\"|\"GSM3\"";
    let soft = "^DATABASE = Geo\n^DATASET = GDS1\n!dataset_feature_count = 4\n#ID_REF = a probe\n\
                #GSM1 = one, two, three\n!dataset_table_begin\nID_REF|IDENTIFIER|GSM1|GSM2|GSM3|GI";
    let long = "!Series_summary = 1, 2, 3, and words and words and words\n".repeat(3000) + series;
    let series = file(series, "~|@", "!series_matrix_table_end\n");
    let unmarked =
        file("!Sample_title|u|v|w\n!Sample_age|3|4|9\nID_REF|GSM1|GSM2|GSM3", "p~|@", "");
    let soft = file(soft, "p~|rbc|@|9~", "!dataset_table_end\n");
    for file in [&series, &soft, &unmarked, &file(&long, "p~|@", "")] {
        assert_both_ways(file, ["GSM1", "GSM2", "GSM3"]);
    }
    let titled = read_with(&series, |options| options.header = Some(3));
    assert_eq!((data(&titled), names(&titled)[1]), (VALUES.concat(), "u"));

    let family = soft + "^SAMPLE = GSM1\n!sample_table_begin\nID_REF\tVALUE\na\t1\nb\t4\n";
    assert_note(&read(&family), "tables that start on lines 7 and 15");
    assert_eq!(data(&read_with(&family, |options| options.header = Some(15))), [1.0, 4.0]);
}

#[test]
fn gct_says_which_rows_and_columns_are_annotation() {
    let old = file("#1.2\n4|3\nName|Description|u|v|w", "g~|na|@", "");
    let padded = file("#1.2||||\n4|3|||\nName|Description|u|v|w", "~|gene ~|@", "");
    let new = "#1.3\n4|3|2|2\nid|symbol|length|u|v|w\nage|na|na|30|41|52\nsex|na|na|f|m|f";
    let new = file(new, "g~|G~|1~0|@", "");
    for file in [&old, &padded, &new] {
        assert_both_ways(file, ["u", "v", "w"]);
    }
    assert_eq!(names(&transposed(&new))[..4], ["id", "age", "sex", "g31"]);
    assert_note(&read(old.replace("4\t3", "9\t3")), "declares 9 rows but has 4");
}

#[test]
fn a_header_may_start_with_a_hash() {
    for file in [
        file("# Made from counts\n#OTU ID|u|v|w", "otu~|@", ""),
        file("# Made from counts\n#OTU ID|u|v|w|taxonomy", "~|@|k__Fungi; g__~", ""),
        file("#SampleID|u|v|w\n#taken in May", "s~|@", ""),
        file("#site|u|v|w\n#unit|cm|cm|kg", "s~|@", ""),
        file("# site u v w\n# ---- --- --- ---", "s~|@", "").replace('\t', " "),
        file("# u v w\n# (m) (s) (kg)", "@", "").replace('\t', " "),
    ] {
        assert_both_ways(&file, ["u", "v", "w"]);
    }
}

#[test]
fn annotation_is_neither_a_sample_nor_a_feature() {
    for file in [
        file("gene|u|v|w\ngroup|a|a|b\nsex|f|m|f\nsite|x|y|y\nyear|old|new|old", "g~|@", ""),
        file("gene|u|v|w", "g~|@", "group|ill|ill|well\n"),
        file("gene|about|u|v|w|pathway", "g~|some gene|@|p~", ""),
        file("Symbol|Entrez_Gene_Id|u|v|w", "g~|1~|@", ""),
        file("# Program:counts\nGeneid|Chr|Start|End|Strand|Length|u|v|w", "g~|2|~|~0|+|~|@", ""),
        file("YORF|NAME|GWEIGHT|u|v|w\nEWEIGHT|||1|1|0.5", "y~|n~|0.~|@", ""),
        file("Gain|1|1|2\nname|u|v|w", "g~|@", ""),
        file("Probe|A|B|C\nGain|1|1|2\n[Data]\nname|u|v|w", "g~|@", ""),
    ] {
        assert_both_ways(&file, ["u", "v", "w"]);
    }
    let table = transposed(&file("gene|u|v|w|Total", "g~|@|~", ""));
    assert_note(&table, "skipped file column 5 as totals");
    let blank = "gene,u,v,blank\na,1,n.d.,n.d.\nb,2,3,n.d.\nc,4,5,n.d.\nd,6,8,n.d.\n";
    assert_eq!(transposed(blank).rows(), 3);
}

#[test]
fn orange_declares_roles_in_three_rows_or_in_one() {
    for head in [
        "u|v|w|ticket|kind\ncontinuous|continuous|continuous|continuous|discrete\n|||meta|class",
        "u|v|w|ticket|kind\nc|c|c|c|1 2\n|unit=mm||i|c",
        "u|v|w|ticket|kind\n||||\n|||weight|class",
        "u|v|w|mC#ticket|cD#kind",
    ] {
        let file = file(head, "@|~.5|~", "");
        assert_both_ways(&file, ["u", "v", "w"]);
        assert_eq!(roles(&read(&file)), "FFF-L", "{head}");

        // The same table, saved with a column for each sample.
        let rows: Vec<Vec<&str>> = file.lines().map(|line| line.split('\t').collect()).collect();
        let column =
            |column: usize| rows.iter().map(|row| row[column]).collect::<Vec<_>>().join("\t");
        let table = transposed(&generate("", 5, column));
        assert_eq!((roles(&table), data(&table)), ("FFF-L".into(), VALUES.concat()), "{head}");
    }
    assert_eq!(roles(&read(file("u|v|w|when\nc|c|c|t\n|||", "@|1~", ""))), "FFF-");
}

#[test]
fn letters_that_are_units_or_data_declare_nothing() {
    assert_eq!(roles(&read(file("u|v|w\ns|t|s", "@", ""))), "FFF");
    assert_eq!(read("a,b,e\nd,s,t\nc,m,w\nd,s,w\nc,m,t\n").rows(), 4);
    assert_eq!(roles(&read(file("D#4|S#1|C# skill", "@", ""))), "FFF");
}

#[test]
fn qiime_declares_which_numbers_are_categories() {
    for id in ["sample-id", "#SampleID"] {
        let head = format!("{id}|u|v|w|subject\n#q2:types|numeric|numeric|numeric|categorical");
        let table = read(file(&head, "~|@|~", ""));
        assert_eq!((names(&table)[4], data(&table)), ("subject", VALUES.concat()));
        assert_note(&table, "line 2 as declarations");
    }
}
