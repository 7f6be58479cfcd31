use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use varsmooth::Matrix;
use varsmooth::clustering::{Data, Options, Report, Scores, cluster};

pub type Points = Vec<Vec<f64>>;

/// Options from their JSON form: `options!({"k": 3})`.
macro_rules! options {
    ($($json:tt)*) => {
        serde_json::from_value::<varsmooth::clustering::Options>(serde_json::json!($($json)*)).unwrap()
    };
}
pub(crate) use options;

pub fn data(points: &Points) -> Data {
    Data::points(Matrix::from_fn(points.len(), points[0].len(), |i, j| points[i][j])).unwrap()
}

pub fn run(points: &Points, options: &Options) -> Report {
    cluster(data(points), options).unwrap()
}

pub fn labels(points: &Points, k: usize) -> Vec<usize> {
    run(points, &options!({ "k": k })).labels
}

/// A file with a header, whose last column is the class.
pub fn load(path: &str) -> Data {
    let text = std::fs::read_to_string(format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let rows = text.lines().skip(1).map(|line| line.rsplit_once(',').unwrap());
    let numbers = |cells: &str| cells.split(',').map(|cell| cell.parse().unwrap()).collect();
    let (points, classes): (Points, Vec<_>) =
        rows.map(|(cells, class)| (numbers(cells), Some(class))).unzip();
    data(&points).with_labels(classes).unwrap()
}

pub fn ari(a: &[usize], b: &[usize]) -> f64 {
    Scores::new(a.iter().copied().zip(b.iter().copied())).ari
}

/// `0, 0, …, 1, 1, …`
pub fn blocks(count: usize, size: usize) -> Vec<usize> {
    (0..count * size).map(|row| row / size).collect()
}

pub fn random(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

pub fn normal(random: &mut ChaCha8Rng) -> f64 {
    (0..12).map(|_| random.random::<f64>()).sum::<f64>() - 6.0
}

/// `size` points of unit spread around each centre in turn.
pub fn blobs(centres: &[[f64; 2]], size: usize, seed: u64) -> Points {
    let mut random = random(seed);
    let centres = centres.iter().flat_map(|centre| std::iter::repeat_n(centre, size));
    centres.map(|centre| centre.iter().map(|x| x + normal(&mut random)).collect()).collect()
}

/// `size` points on each of two concentric rings in turn.
pub fn rings(size: usize, seed: u64) -> Points {
    let mut random = random(seed);
    let point = |ring: usize| {
        let radius = 1.0 + 2.0 * ring as f64 + 0.1 * normal(&mut random);
        let angle = random.random::<f64>() * std::f64::consts::TAU;
        vec![radius * angle.cos(), radius * angle.sin()]
    };
    blocks(2, size).into_iter().map(point).collect()
}
