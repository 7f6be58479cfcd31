//! The CSV that comes back.

use varsmooth::table::Added;

use super::support::*;

fn with_cluster(file: &str) -> String {
    csv(&read(file), &[Added::new("cluster", vec![0.0, 1.5])])
}

#[test]
fn cells_come_back_unchanged() {
    let file = ",price,price\n007,\"$1,200.50\", 1e3 \n\"a \"\"b\"\"\",-4,NA\n";
    let expected = ",price,price,cluster\n007,\"$1,200.50\", 1e3 ,0\n\"a \"\"b\"\"\",-4,NA,1.5\n";
    assert_eq!(with_cluster(file), expected);
}

#[test]
fn a_taken_name_is_not_used_again() {
    assert!(
        with_cluster("Cluster,cluster_2\n1,2\n3,4\n").starts_with("Cluster,cluster_2,cluster_3\n")
    );
}

#[test]
fn decimal_commas_come_back_with_semicolons() {
    assert_eq!(with_cluster("a\tb\n1,5\t2\n3\t4\n"), "a;b;cluster\n1,5;2;0\n3;4;1,5\n");
}

#[test]
fn text_beyond_ascii_is_marked_as_utf8() {
    assert!(with_cluster("é,b\n1,2\n3,4\n").starts_with("\u{feff}é,b"));
}

#[test]
fn formulas_are_made_inert_and_signed_numbers_are_not() {
    let written = |cell: &str| with_cluster(&format!("name,x\n\"{cell}\",1\nb,2\n"));
    for formula in ["=1+1", "+A1", "-2+3", "@SUM(A1)", "\t=1", " =1", "-cmd|' /C calc'!A0"] {
        assert_contains(&written(formula), &format!("\n'{formula},1"));
    }
    for harmless in ["-3.5", "+4", "-1e-3", "-5%", "-", "a=b"] {
        assert_contains(&written(harmless), &format!("\n{harmless},1"));
    }
    assert!(with_cluster("=A1,x\n1,2\n3,4\n").starts_with("'=A1,x"));
}

#[test]
fn added_text_stays_text() {
    let names = Added::text("name", vec!["=1+1".into(), "größer, 1.5".into()]);
    let expected = "\u{feff}a;b;name\n1,5;2;'=1+1\n3;4;größer, 1.5\n";
    assert_eq!(csv(&read("a;b\n1,5;2\n3;4\n"), &[names]), expected);
}

#[test]
fn what_is_read_as_a_number_or_a_gap_comes_back_unchanged() {
    let file = "a,b,c,d\n-3.5 m/s,-Inf,-2 - bad,-1.5 p\n-1 m/s,-nan,-1,2.5\n\
                2 m/s,1.5,0,-3*\n4 m/s,2.5,1,4\n-7 m/s,3.5,+2 (good),5\n";
    assert_eq!(csv(&read(file), &[]), file);
    for unit in [" +A1", " SUM(A1)", " |x!A1"] {
        let file = format!("a,b\n-1{unit},1\n-2{unit},2\n");
        assert_contains(&csv(&read(file), &[]), &format!("\n'-1{unit},1"));
    }
}

#[test]
#[cfg(command)]
fn a_table_that_owns_its_bytes_and_frees_its_numbers_is_written_the_same() {
    use varsmooth::table::{ReadOptions, Table};

    let file = "# Speeds\na,b,c\n-3.5 m/s,-1.5,=A1\n-1 m/s,2,x\n2 m/s,-4,y\n";
    let mut table = Table::read_owned(file.into(), &ReadOptions::default()).unwrap();
    table.shrink(true);
    assert_eq!(csv(&table, &[]), csv(&read(file), &[]));
    assert_eq!([table.number(0, 0), table.number(0, 1)], [Some(-3.5), None]);
    table.shrink(false);
    assert_eq!((table.cell(2, 0), table.line(2), table.columns().len()), ("", 5, 3));
}
