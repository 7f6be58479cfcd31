//! Headers, titles, footers and ragged rows.

use super::support::*;

#[test]
fn skipped_lines_are_named() {
    let table = read(
        "Survey\n\nname,a,b\nx,1,2\n# later\ny,2,4\nname,a,b\nz,4,1\nTotal,7,7\n\nSource: us\n",
    );
    assert_eq!(data(&table), [1.0, 2.0, 2.0, 4.0, 4.0, 1.0]);
    for note in
        ["line 1 above", "5 as comments", "7 as a repeat of the header", "9 as totals", "11 below"]
    {
        assert_note(&table, note);
    }
}

#[test]
fn details_above_a_narrow_table_are_not_rows() {
    let table = read("Year,2020\nRows,5\n\nname,value\na,1\nb,2\nc,4\nd,5\ne,7\n");
    assert_eq!((names(&table), table.rows()), (vec!["name", "value"], 5));
}

#[test]
fn a_row_of_sums_needs_no_name_but_a_class_called_average_stays() {
    let rows = generate("a,b", 12, |row| format!("{}.5,2", row % 2));
    assert_eq!(read(format!("{rows}12,24\n")).rows(), 12);
    assert_eq!(read(format!("{rows}12,23\n")).rows(), 13);
    assert_eq!(read("x,grade\n1,good\n2,average\n3,good\n5,average\n").rows(), 4);
}

#[test]
fn rows_of_gaps_at_either_end_are_rows() {
    assert_eq!(read("name,a,b\nu,,\nv,NA,1\nw,1,2\nx,2,3\ny,4,4\nz,,\n").rows(), 6);
}

#[test]
fn a_hash_starts_a_comment_only_where_it_is_no_value() {
    assert_eq!(read("colour,a\n#ff0000,1\n#00ff00,2\n# no blue\n#000000,4\n").rows(), 3);
    assert_eq!(read("a,b\n1,2\n#DIV/0!,3\n#4,5\n2,6\n3,1\n").rows(), 4);
    assert_eq!(names(&read("# x y\n1 2\n3 5\n")), ["x", "y"]);
    assert_eq!(names(&read("#,size\n1,2\n2,5\n")), ["#", "size"]);
    assert_eq!(names(&read("# made by hand\n1 2\n3 5\n")), ["column 1", "column 2"]);
}

#[test]
fn a_markdown_table_reads() {
    assert_eq!(
        data(&read("```\n| a | b |\n|---|--:|\n| 1 | 2 |\n| 3 | 5 |\n```\n")),
        [1.0, 2.0, 3.0, 5.0]
    );
}

#[test]
fn groups_complete_repeated_names() {
    let table = read("Sepal,,Petal,\nlength,width,length,width\n1,2,3,4\n5,6,7,9\n");
    assert_eq!(names(&table), ["Sepal length", "Sepal width", "Petal length", "Petal width"]);
}

#[test]
fn a_row_of_units_is_not_data_even_if_all_dashes() {
    for units in ["cm,kg", "-,-"] {
        let table = read(format!("length,mass\n{units}\n1,2\n3,5\n"));
        assert_eq!((names(&table), table.rows()), (vec!["length", "mass"], 2));
    }
}

#[test]
fn names_are_never_empty_or_alike() {
    assert_eq!(names(&read("a,,a\n1,2,3\n4,5,7\n")), ["a", "column 2", "a (column 3)"]);
}

#[test]
fn a_short_header_lacks_the_name_of_the_text_column() {
    assert_eq!(names(&read("a b\nx 1.5 2\ny 3.5 4\n")), ["column 1", "a", "b"]);
    assert_eq!(names(&read("a,b\n1.5,2,x\n3.5,4,y\n")), ["a", "b", "column 3"]);
}

#[test]
fn numbers_are_a_header_only_if_in_order_and_unlike_the_rows() {
    let spectra = |first: &str| generate(first, 30, |row| format!("0.{row}1,0.9,0.{row}3"));
    assert_eq!(read(spectra("0,1,2")).rows(), 30);
    assert_eq!(read(spectra("1990,2000,2005")).rows(), 30);
    assert_eq!(read(spectra("0.1,0.2,0.3")).rows(), 31);
    assert_eq!(read("0,1,2\n1,0,1\n2,1,0\n").rows(), 3);
    assert_eq!(read(",0,1,2\n0,0,1,2\n1,1,0,1\n2,2,1,0\n").rows(), 3);
    let similarities =
        |i: usize| (0..20).map(move |j| format!("{}", 0.9_f64.powi(i.abs_diff(j) as i32)));
    assert_eq!(
        read(generate("", 20, |i| similarities(i).collect::<Vec<_>>().join(","))).rows(),
        20
    );
}

#[test]
fn text_is_a_header_only_if_it_does_not_come_up_again() {
    assert_eq!(read("from,to\nann,bob\nbob,cy\n").rows(), 2);
    assert_eq!(read("ann,bob\nbob,cy\n").rows(), 2);
}

#[test]
fn a_chosen_header_line_beats_the_guess() {
    let file = "Title\n\n7,3\n1,2\n4,5\n";
    assert_eq!(names(&read_with(file, |o| o.header = Some(3))), ["7", "3"]);
    assert_eq!(read_with("x,2001,2002\na,1,2\nb,2,1\n", |o| o.header = Some(0)).rows(), 3);
    assert_contains(&refusal_with(file, |o| o.header = Some(2)), "line 2 is blank");
}

#[test]
fn rows_that_do_not_fit_are_refused_or_announced() {
    assert_contains(&refusal("a,b\n1,2\n3,4,5\n6,7\n"), "line 3 has 3 cells");
    assert_contains(&refusal("a b c\n1 2 3\n4 5\n6 7 8\n"), "line 3 has 2 cells");
    assert_contains(&refusal("a,b\n1,5,2,5\n3,5,4,5\n"), "2 names, but the rows have 4");
    assert_note(&read("a,b,c\n1,2,3\n4,5\n6,7,8\n"), "fewer than 3 cells on line 3");
}

#[test]
fn transposing_keeps_row_names_and_drops_titles() {
    let table = read_with("Counts\ns1\ts2\ts3\ng1\t1\t2\t4\ng2\t0\t5\t3\n", |o| o.transpose = true);
    assert_eq!((names(&table), table.cell(2, 0)), (vec!["column 1", "g1", "g2"], "s3"));
    assert_eq!(data(&table), [1.0, 0.0, 2.0, 5.0, 4.0, 3.0]);
    assert_contains(&refusal_with("a,1,2,3\nb,4,5\nc,6,7,8\n", |o| o.transpose = true), "line 2");
}
