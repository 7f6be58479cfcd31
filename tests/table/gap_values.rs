//! Values that the caller takes for gaps, and numbers that probably are.

use super::support::*;

#[test]
fn chosen_values_are_gaps_in_every_kind_of_column_and_come_back_unchanged() {
    let file = "n,mass,ill,class\n1,1 kg,yes,a\n99.0,99 kg,skip,skip\n3,5 kg,no,b\n-9,3 kg,no,a\n";
    let table =
        read_with(file, |o| o.na_values = ["99", "-9", "skip", "77"].map(String::from).into());
    let missing: Vec<usize> = table.columns().iter().map(|column| column.missing).collect();
    assert_eq!(missing, [2, 1, 1, 1]);
    let features = table.features().unwrap();
    assert_eq!((&features.data[3..6], &features.labels.unwrap()[1]), (&[2.0, 3.0, 0.0][..], &None));
    assert_note(&table, "no cell holds \"77\";");
    assert_eq!(csv(&table, &[]), file);
}

#[test]
fn a_likely_code_is_pointed_out_and_an_everyday_value_is_not() {
    // The other values, and those that take the place of every tenth.
    for (others, odd, expected) in [
        (1..6, &[99][..], "99"),
        (1..6, &[98, 99], "99,98"),
        (1..6, &[9], "9"),
        (18..70, &[-1], "-1"),
        (18..70, &[99], "99"),
        (-20..30, &[-999, 9999], "9999,-999"),
        (60..99, &[99], ""),
        (0..6, &[9], ""),
        (0..2, &[-1], ""),
        (-5..5, &[-9], ""),
        (1..60, &[88], ""),
    ] {
        let others: Vec<i32> = others.collect();
        let value = |row: usize| match row % 10 {
            9 => odd[row / 10 % odd.len()],
            _ => others[(row - row / 10) % others.len()],
        };
        let table = read(generate("q,x", 100, |row| format!("{},0.{row}", value(row))));
        assert_eq!(table.inspect().gap_codes.join(","), expected, "{odd:?}");
        if !expected.is_empty() {
            assert_note(&table, &format!("(--na-values {expected})"));
        }
    }
}
