//! Files that are cut short, corrupted, or claim a huge size. `make bench ONLY=formats` adds those
//! that really unpack to one, under a cap on memory.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use varsmooth::table::{ReadOptions, Table};

use super::support::*;

#[test]
fn a_huge_claim_is_refused_for_what_it_is() {
    for (name, bytes) in files("claims") {
        let message = match name.as_str() {
            "rows.parquet" | "shape.npy" | "empty_strings.npy" | "nodes.mtx" => "500,000 rows",
            "field.npy" | "index.libsvm" => "50,000 columns",
            "list.parquet" | "array.mtx" | "cells.mtx" | "entries.mtx" => "20,000,000 cells",
            "page.parquet" | "run.parquet" | "size.zip" => "unpacks to more than the limit",
            "groups.parquet" | "depth.json" => "nests more than the limit",
            "depth.zip" => "an archive within an archive",
            _ => "damaged or cut short",
        };
        println!("{name}");
        assert_refused(bytes, message);
    }
}

#[test]
fn a_file_that_is_cut_short_is_refused() {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    for (name, bytes) in files("samples") {
        // A cut within a matrix's last number leaves a valid file.
        for _ in 0..8 {
            let length = random.random_range(64..bytes.len() - 20);
            println!("{name}, {length} bytes");
            assert_refused(&bytes[..length], "cut short");
        }
    }
}

#[test]
fn no_changed_byte_makes_the_reader_panic() {
    let mut random = ChaCha8Rng::seed_from_u64(2);
    let samples = files("samples").into_iter().map(|file| (file.1, 15));
    let (mut read, mut refused) = (0, 0);
    for (bytes, tries) in files("types").into_iter().map(|file| (file.1, 200)).chain(samples) {
        for _ in 0..tries {
            let mut bytes = bytes.clone();
            let place = random.random_range(0..bytes.len());
            bytes[place] ^= [1, 2, 0x80, 0xff, random.random()][random.random_range(0..5)];
            match Table::read(&bytes, &ReadOptions::default()) {
                Ok(_) => read += 1,
                Err(_) => refused += 1,
            }
        }
    }
    assert!(read > 100 && refused > 100, "{read} were read and {refused} refused");
}
