//! Feeds the table reader arbitrary files under arbitrary options, and asks for all that it can give.
#![no_main]

use std::borrow::Cow;
use std::{io, panic, process};

use libfuzzer_sys::fuzz_target;
use varsmooth::table::{
    Added, Decimal, Features, Holds, Missing, NetworkFormat, ReadOptions, Role, RoleChoice,
    Separator, Table,
};

#[path = "../../tests/table/archive.rs"]
mod archive;

const XLSB: &[u8] = include_bytes!("../../tests/fixtures/workbooks/oddities.xlsb");

// A file is read as it is, and again with its last two bytes as the options. So any file is a seed.
fuzz_target!(init: stop_at_our_panics(), |input: &[u8]| {
    check(input, &ReadOptions::default());
    if let Some((file, &[first, second])) = input.split_last_chunk() {
        check(file, &options(first, second));
    }
});

/// The reader catches the panics of its library for workbooks, and would catch ours with them.
/// Any panic that it does not catch stops the fuzzer anyway.
fn stop_at_our_panics() {
    panic::set_hook(Box::new(|panic| {
        let file = panic.location().map_or("", |location| location.file());
        if !["/calamine-", "/cfb-"].iter().any(|library| file.contains(library)) {
            eprintln!("{panic}");
            process::abort();
        }
    }));
}

/// Checksums would stop nearly every mutation of a whole archive, so only one part is mutated.
fn wrapped(file: &[u8]) -> Cow<'_, [u8]> {
    if file.starts_with(b"<worksheet") {
        archive::workbook(file, "text").into()
    } else if file.starts_with(b"<table:table-row") {
        archive::ods(file).into()
    } else if file.starts_with(b"\x81\x01") {
        archive::changed(XLSB, "sheet3.bin", |part| *part = file.into()).into()
    } else {
        file.into()
    }
}

fn check(file: &[u8], options: &ReadOptions) {
    let table = match Table::read(&wrapped(file), options) {
        Ok(table) => table,
        Err(error) => return assert!(!error.to_string().contains(char::is_control), "{error:?}"),
    };
    assert!(table.rows() > 0 && !table.columns().is_empty());
    for points in [table.features(), table.affinity(), table.distances()].into_iter().flatten() {
        let Features { data, rows, width, .. } = points;
        assert_eq!(data.len(), rows.len() * width);
        assert!(data.iter().all(|number| number.is_finite()));
    }
    if let Ok(graph) = table.edge_list() {
        let nodes = graph.nodes.rows();
        assert!(
            graph.edges.iter().all(|&(from, to, weight)| from.max(to) < nodes && weight >= 0.0)
        );
        for format in [NetworkFormat::Graphml, NetworkFormat::Gexf] {
            let written = table.write_network(None, &graph.nodes, &[], format, io::sink());
            written.expect("a list of edges can be written");
        }
        let _ = table.dataset_with_nodes(Some(Holds::Bipartite), &table);
        let _ = table.dataset(Some(Holds::Distance));
    }
    for said in [None, Some(Holds::Affinity), Some(Holds::Distance), Some(Holds::Edges)] {
        table.warnings_as(said);
    }
    let added = Added::new("cluster", vec![0.0; table.rows()]);
    table.write_csv(&[added], io::sink()).expect("a sink takes everything");
}

fn options(first: u8, second: u8) -> ReadOptions {
    let (first, second) = (usize::from(first), usize::from(second));
    let mut options = ReadOptions::default();
    options.separator =
        [Separator::Comma, Separator::Tab, Separator::Spaces].get(first % 8).copied();
    options.header = Some(first / 8 % 8).filter(|&line| line < 3);
    options.decimal = [Decimal::Comma].get(first / 64).copied();
    options.sheet = (first / 64 == 3).then(|| "data".into());
    options.transpose = second % 4 == 0;
    options.missing = if second / 4 % 2 == 0 { Missing::Median } else { Missing::Drop };
    let role = [Role::Feature, Role::Label].get(second / 8 % 4);
    options.roles.extend(role.map(|&role| RoleChoice::new(second / 32 % 4, role)));
    options.na_values.extend((second >= 128).then(|| "99".into()));
    options
}
