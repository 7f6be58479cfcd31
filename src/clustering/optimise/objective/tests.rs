use super::*;
use crate::clustering::graph::{Edge, Graph, Merge};

const SHAPES: [PenaltyShape; 4] = [
    PenaltyShape::L1 { lambda: 0.02 },
    PenaltyShape::Mcp { lambda: 0.02, beta: 0.03 },
    PenaltyShape::Mcp { lambda: 0.02, beta: 1e300 },
    PenaltyShape::Scad { lambda: 0.02, beta: 0.01 },
];

fn laplacian_and_point(points: usize, k: usize) -> (Arc<Laplacian>, Matrix) {
    let edges = (0..points).map(|i| Edge::new(i, (7 * i + 1) % points, 1.0)).collect();
    let scale = 0.3 / (k as f64).sqrt().sqrt();
    let u = Matrix::from_fn(points, k, |i, j| scale * ((i * i + 31 * i * j + j) as f64).sin());
    let graph = Graph::new(points, edges, Merge::Heaviest);
    (Arc::new(Laplacian::new(&graph, &graph.degrees(), None)), u)
}

/// The reference evaluation, which forms all of `UUᵀ` and uses the penalty's own prox.
fn by_definition(laplacian: &Laplacian, shape: PenaltyShape, u: &Matrix, mu: f64) -> Evaluation {
    let (penalty, z, lu) = (shape.penalty().unwrap(), u * u.transpose(), laplacian.apply(u));
    let prox = penalty.prox(&z, mu);
    let residual = &z - &prox;
    let envelope = penalty.value(&prox) + residual.norm_squared() / (2.0 * mu);
    let gradient = (&lu + residual * u / mu) * 2.0;
    Evaluation::new(u.dot(&lu) + penalty.value(&z), u.dot(&lu) + envelope, gradient)
}

#[test]
fn the_kernel_agrees_with_the_definition_for_odd_sizes_and_every_width() {
    let sizes = (2..=50).map(|k| (51 + 2 * (k % 7), k)).chain([(3, 2), (301, 3), (1051, 7)]);
    for (points, k) in sizes {
        let (laplacian, u) = laplacian_and_point(points, k);
        for shape in SHAPES {
            let (now, next) = (
                by_definition(&laplacian, shape, &u, 0.4),
                by_definition(&laplacian, shape, &u, 0.3),
            );
            for (summation, tolerance) in [(Summation::Double, 1e-10), (Summation::Single, 1e-5)] {
                let objective = Objective::new(laplacian.clone(), k, shape, summation).unwrap();
                let close = |a: f64, b: f64| assert!((a / b - 1.0).abs() < tolerance, "{shape:?}");
                let (smoothed, ahead) = objective.look_ahead(&u, 0.4, 0.3);
                close(smoothed, now.smoothed);
                close(objective.smoothed(&u, 0.4, f64::INFINITY), now.smoothed);
                for found in [ahead, objective.evaluate(&u, 0.3)] {
                    close(found.smoothed, next.smoothed);
                    close(found.objective, next.objective);
                    assert!(
                        (found.gradient - &next.gradient).norm() < tolerance * next.gradient.norm()
                    );
                }
            }
        }
    }
}

#[test]
fn the_gradient_agrees_with_finite_differences() {
    let (laplacian, u) = laplacian_and_point(37, 3);
    let direction = Matrix::from_fn(37, 3, |i, j| ((5 * i + j) as f64).cos());
    for shape in SHAPES {
        let objective = Objective::new(laplacian.clone(), 3, shape, Summation::Double).unwrap();
        let at = |t: f64| objective.smoothed(&(&u + &direction * t), 0.3, f64::INFINITY);
        let slope = objective.evaluate(&u, 0.3).gradient.dot(&direction);
        assert!(((at(1e-7) - at(-1e-7)) / 2e-7 / slope - 1.0).abs() < 1e-5, "{shape:?}");
    }
}

#[test]
fn a_pass_is_dropped_only_above_its_ceiling() {
    let (laplacian, u) = laplacian_and_point(1051, 3);
    let objective = Objective::new(laplacian, 3, SHAPES[1], Summation::Double).unwrap();
    let value = objective.smoothed(&u, 0.3, f64::INFINITY);
    assert_eq!(objective.smoothed(&u, 0.3, value), value);
    assert!(objective.smoothed(&u, 0.3, 0.7 * value) > value);
}

#[test]
fn the_blocks_sum_the_diagonal_once_and_their_other_pairs_by_their_weight() {
    let (rows, mu) = (1301, 0.3);
    let ((laplacian, u), blocks) = (laplacian_and_point(rows, 5), BlockSampler::new(rows, 5, 7));
    let sizes =
        crate::linear::cloud::sizes(&Vec::from_iter((0..rows).map(|row| blocks.block_of(row))), 6);
    assert_eq!(sizes, [217, 217, 217, 217, 217, 216]);
    let weights =
        Matrix::from_fn(rows, rows, |i, j| match (blocks.block_of(i), blocks.block_of(j)) {
            _ if i == j => 1.0,
            (a, b) if a == b => (rows - 1) as f64 / (sizes[a] - 1) as f64,
            _ => 0.0,
        });
    let (z, lu) = (&u * u.transpose(), laplacian.apply(&u));
    let penalty = crate::penalty::Mcp::new(0.02, 0.03).unwrap();
    let cost = |z: &Matrix| z.map(|z| crate::penalty::ScalarPenalty::cost(&penalty, z.abs()));
    let residual = &z - crate::penalty::Penalty::prox(&penalty, &z, mu);
    let envelope = cost(&(&z - &residual)) + residual.map(|r| r * r / (2.0 * mu));
    let gradient = (&lu + residual.component_mul(&weights) * &u / mu) * 2.0;

    let found = Objective::new(laplacian.clone(), 5, SHAPES[1], Summation::Sampled(7))
        .unwrap()
        .evaluate(&u, mu);
    assert!((found.objective / (u.dot(&lu) + cost(&z).dot(&weights)) - 1.0).abs() < 1e-5);
    assert!((found.smoothed / (u.dot(&lu) + envelope.dot(&weights)) - 1.0).abs() < 1e-5);
    assert!((found.gradient - &gradient).norm() < 1e-5 * gradient.norm());
    assert!(
        (found.objective / by_definition(&laplacian, SHAPES[1], &u, mu).objective - 1.0).abs()
            < 0.01
    );
}
