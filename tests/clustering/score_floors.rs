//! The least scores that the defaults must reach. Each floor lies a little under today's mean ARI.

use rand::RngExt;
use rand::seq::SliceRandom;
use varsmooth::clustering::cluster;

use super::support::*;

fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let values = Vec::from_iter(values);
    values.iter().sum::<f64>() / values.len() as f64
}

#[test]
fn the_sample_tables_keep_their_scores() {
    let tables = [
        ("iris", 3),
        ("wine", 3),
        ("seeds", 3),
        ("breast_cancer", 2),
        ("glass", 6),
        ("zoo", 7),
        ("vehicle", 4),
        ("shuttle", 5),
        ("digits", 10),
        ("segmentation", 7),
    ];
    let report = |name: &str, k: Option<usize>| {
        cluster(load(&format!("data/{name}.csv")), &options!({"k": k, "method": "sc"})).unwrap()
    };
    let with_k = mean(tables.iter().map(|&(name, k)| report(name, Some(k)).scores.unwrap().ari));
    let open = tables.map(|(name, _)| report(name, None));
    let without_k = mean(open.iter().map(|report| report.scores.unwrap().ari));
    assert!(with_k > 0.59 && without_k > 0.54, "{with_k}, {without_k}");
    assert!((8..=12).contains(&open[8].setup.k), "digits has many groups");
}

/// Three to six Gaussians of unequal sizes and spreads in 5 to 12 columns of unequal units.
fn mixture(seed: u64) -> (Points, Vec<usize>) {
    let mut random = random(seed);
    let (k, width) = (random.random_range(3..7), random.random_range(5..13));
    let (mut points, mut groups) = (Vec::new(), Vec::new());
    for group in 0..k {
        let centre = Vec::from_iter((0..width).map(|_| 2.5 * normal(&mut random)));
        let spread = random.random_range(0.7..1.3);
        for _ in 0..random.random_range(40..120) {
            let cell =
                |(x, power): (&f64, i32)| (x + spread * normal(&mut random)) * 3_f64.powi(power);
            points.push(centre.iter().zip(0..).map(cell).collect());
            groups.push(group);
        }
    }
    (points, groups)
}

#[test]
fn generated_mixtures_are_found_and_found_again_in_nine_tenths_of_their_rows() {
    let scores = (0..12).map(|seed| {
        let (points, groups) = mixture(seed);
        let open = |points: &Points| run(points, &options!({"method": "sc"})).labels;
        let (whole, mut part) = (open(&points), Vec::from_iter(0..points.len()));
        part.shuffle(&mut random(seed));
        part.truncate(points.len() * 9 / 10);
        let again = open(&part.iter().map(|&row| points[row].clone()).collect());
        let with_k = labels(&points, groups[groups.len() - 1] + 1);
        [
            ari(&with_k, &groups),
            ari(&whole, &groups),
            ari(&again, &Vec::from_iter(part.iter().map(|&row| whole[row]))),
        ]
    });
    let scores = Vec::from_iter(scores);
    let [with_k, without_k, steadiness] =
        [0, 1, 2].map(|of| mean(scores.iter().map(|scores| scores[of])));
    assert!(
        with_k > 0.96 && without_k > 0.87 && steadiness > 0.95,
        "{with_k}, {without_k}, {steadiness}"
    );
}

#[test]
fn generated_shapes_are_found_without_k() {
    let score = |seed: u64| {
        ari(
            &run(&rings(100 + 40 * seed as usize, seed), &options!({})).labels,
            &blocks(2, 100 + 40 * seed as usize),
        )
    };
    assert!(mean((1..7).map(score)) > 0.95);
}
