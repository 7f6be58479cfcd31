use super::*;
use crate::linear::dense::eigen_descending;

/// The Laplacian of three chains of 25 points, and its `k` lowest eigenvectors. The first two
/// chains are weakly joined, and the third is disconnected.
fn chains(k: usize) -> (Matrix, Matrix) {
    let weights = Matrix::from_fn(75, 75, |i, j| {
        let joined = (1..4).contains(&i.abs_diff(j)) && (i < 50) == (j < 50);
        let strength = if i / 25 == j / 25 { 1.0 } else { 0.1 };
        if joined { strength * (1.2 + ((i * j) as f64).sin()) } else { 0.0 }
    });
    let scaling = Matrix::from_diagonal(&weights.column_sum().map(|degree| degree.powf(-0.5)));
    let laplacian = Matrix::identity(75, 75) - &scaling * weights * &scaling;
    let start = eigen_descending(-&laplacian).1.columns(0, k).into_owned();
    (laplacian, start)
}

fn finished(laplacian: &Matrix, start: &Matrix, lambda: f64, limit: usize) -> Relaxation {
    let mut run = Relaxation::new(&laplacian.into(), start, lambda, limit).unwrap();
    while run.step().is_some() {}
    run
}

fn iterate_of(run: &Relaxation) -> Matrix {
    let mut whole = Matrix::zeros(run.start.nrows(), run.start.nrows());
    for block in &run.blocks {
        for (at, &entry) in block.feasible.iter().enumerate() {
            let (i, j) = block.feasible.vector_to_matrix_index(at);
            whole[(block.rows[i], block.rows[j])] = entry;
        }
    }
    whole
}

/// ADMM as published: no blocks, and a full decomposition at every iteration.
fn textbook_admm(laplacian: &Matrix, k: usize, lambda: f64, iterations: usize) -> Matrix {
    let (mut q, mut y, mut m) = (laplacian * 0.0, laplacian * 0.0, INITIAL_WEIGHT);
    for _ in 0..iterations {
        let p = (&q - (&y + laplacian) / m).map(|z| z - z.clamp(-lambda / m, lambda / m));
        let (values, vectors) = eigen_descending(&p + &y / m);
        let shift = shift_for(&values, k);
        let kept = |j: usize| (values[j] - shift).clamp(0.0, 1.0);
        q = vectors.map_with_location(|_, j, entry| entry * kept(j)) * vectors.transpose();
        y += (p - &q) * m;
        m *= WEIGHT_GROWTH;
    }
    q
}

#[test]
fn it_agrees_with_the_plain_algorithm() {
    let (laplacian, start) = chains(3);
    for lambda in [1e-3, 0.1, 0.3, 1.0] {
        let run = finished(&laplacian, &start, lambda, 500);
        let expected = textbook_admm(&laplacian, 3, lambda, run.iteration);
        let objective = expected.dot(&laplacian) + lambda * expected.lp_norm(1);
        assert_eq!(run.stop_reason(), Some(StopReason::Converged));
        assert!((run.objective() / objective - 1.0).abs() < 1e-6, "λ = {lambda}");
        assert!((iterate_of(&run) - expected).norm() < 1e-3, "λ = {lambda}");
    }
}

#[test]
fn every_iterate_meets_the_constraints_and_gives_its_top_eigenvectors() {
    let (laplacian, start) = chains(4);
    for (lambda, limit) in [(0.01, 1), (0.01, 70), (0.01, 500), (0.0, 500), (1e300, 5)] {
        let run = finished(&laplacian, &start, lambda, limit);
        let (iterate, embedding) = (iterate_of(&run), run.embedding());
        let values = eigen_descending(iterate.clone()).0;
        assert!((iterate.trace() - 4.0).abs() < 1e-9);
        assert!(values.iter().all(|value| (-1e-9..1.0 + 1e-9).contains(value)));
        assert!((embedding.tr_mul(&embedding) - Matrix::identity(4, 4)).norm() < 1e-9);
        let captured = embedding.dot(&(iterate * &embedding));
        assert!((captured - values[..4].iter().sum::<f64>()).abs() < 1e-9);
    }
}

#[test]
fn before_the_first_step_it_shows_the_start() {
    let (laplacian, start) = chains(3);
    let run = finished(&laplacian, &start, 0.01, 0);
    let projector = &start * start.transpose();
    let objective = projector.dot(&laplacian) + 0.01 * projector.lp_norm(1);
    assert!((run.objective() - objective).abs() < 1e-12);
    assert_eq!((run.embedding(), run.stop_reason()), (start, Some(StopReason::MaxIterations)));
}
