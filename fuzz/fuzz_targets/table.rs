//! Feeds the table reader arbitrary files under arbitrary options; see `docs/input.md`.
#![no_main]

use libfuzzer_sys::fuzz_target;
use varsmooth::table::{Added, Decimal, Missing, ReadOptions, Role, RoleChoice, Separator, Table};

#[path = "../../tests/table/archive.rs"]
mod archive;

// The last two bytes choose the options, so that any table can serve as a seed.
fuzz_target!(|input: &[u8]| {
    let Some((file, &[first, second])) = input.split_last_chunk() else { return };
    // Checksums would stop nearly every mutation of a whole workbook, so mutate only its sheet.
    let workbook = file.starts_with(b"<worksheet").then(|| archive::workbook(file, "text"));
    let Ok(table) = Table::read(workbook.as_deref().unwrap_or(file), &options(first, second))
    else {
        return;
    };
    assert!(table.rows() > 0 && !table.columns().is_empty());
    if let Ok(features) = table.features() {
        assert_eq!(features.data.len(), features.rows.len() * features.width);
        assert!(features.data.iter().all(|number| number.is_finite()));
    }
    let _ = (table.affinity(), table.edge_list());
    let added = Added::new("cluster", vec![0.0; table.rows()]);
    table.write_csv(&[added], std::io::sink()).expect("a sink takes everything");
});

fn options(first: u8, second: u8) -> ReadOptions {
    let (first, second) = (usize::from(first), usize::from(second));
    let mut options = ReadOptions::default();
    options.separator =
        [Separator::Comma, Separator::Tab, Separator::Spaces].get(first % 8).copied();
    options.header = Some(first / 8 % 8).filter(|&line| line < 3);
    options.decimal = [Decimal::Comma].get(first / 64).copied();
    options.transpose = second % 4 == 0;
    options.missing = if second / 4 % 2 == 0 { Missing::Median } else { Missing::Drop };
    let role = [Role::Feature, Role::Label].get(second / 8 % 4);
    options.roles.extend(role.map(|&role| RoleChoice::new(second / 32 % 4, role)));
    options
}
