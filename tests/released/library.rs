//! The crate's released calls and fields, with their types. `tests/solver` has the solver's traits
//! and the applications in use.

use std::ops::ControlFlow;

use varsmooth::clustering::*;
use varsmooth::nalgebra::DMatrix;
use varsmooth::parametrization::{Cayley, Euclidean, LowRank, Parametrization};
use varsmooth::penalty::{Grouped, L1, Mcp, Penalty, Scad, ScalarPenalty};
use varsmooth::smoothing::{self, Problem, Settings, Solver, StepRule, StopReason};
use varsmooth::table::{self, ReadOptions, Role, Table};
use varsmooth::{Error, Matrix, Result, applications};

const FILE: &str = "name;x;y;class\na;1,0;1;p\nb;1,2;1,1;p\nc;0,9;1,3;p\nd;1,1;NA;p\n\
                    e;9,0;9;q\nf;9,2;9,1;q\ng;8,9;9,3;q\nh;9,1;8,8;q\n";

fn table() -> Table {
    let mut options = ReadOptions::default();
    (options.encoding, options.header, options.sheet) = (Some("utf-8".into()), Some(1), None);
    options.separator = Some(table::Separator::Semicolon);
    options.decimal = Some(table::Decimal::Comma);
    (options.transpose, options.missing) = (false, table::Missing::Drop);
    options.features = vec![table::ColumnRef::Index(1), table::ColumnRef::Typed("y".into())];
    options.one_hot = Vec::<table::ColumnRef>::new();
    options.roles = vec![table::RoleChoice::new("class", Role::Label)];
    Table::read(FILE.as_bytes(), &options).unwrap()
}

#[test]
fn a_table_is_read_and_written() {
    let table = table();
    let table::Inspection { rows, columns, dialect, sheets, warnings, .. } = table.inspect();
    assert_eq!((*rows, &columns[..], &warnings[..]), (8, table.columns(), table.warnings()));
    assert!(sheets.is_empty() && table.form_warnings().iter().all(|note| warnings.contains(note)));
    let table::Dialect { format, encoding, separator, decimal, header, sheet, transpose, .. } =
        dialect.clone();
    assert_eq!((format, header, sheet, transpose), (table::Format::Text, 1, None, false));
    assert_eq!((encoding.as_deref(), decimal), (Some("utf-8"), table::Decimal::Comma));
    assert_eq!(separator, Some(table::Separator::Semicolon));
    let table::Column { name, role, reason, numeric, one_hot, missing, sum, .. } = &columns[2];
    assert_eq!((&name[..], *role, &reason[..]), ("y", Role::Feature, "chosen"));
    assert_eq!((numeric, one_hot, missing, sum.map(f64::round)), (&true, &false, &1, Some(40.0)));
    assert_eq!((table.cell(1, 1), table.number(1, 1), table.line(1)), ("1,2", Some(1.2), 3));

    let features = table.features().unwrap();
    let table::Features { data, width, names, rows, labels, warnings, .. } = &features;
    assert_eq!((data.len(), width, names.len(), warnings.len()), (14, &2, 2, 1));
    assert_eq!((rows[3], labels.as_ref().unwrap()[3].as_deref()), (4, Some("q")));
    let added = table::Added::new("one", features.spread(&[1.0; 7], table.rows()));
    assert_eq!((&added.name[..], added.values.len()), ("one", 8));
    let mut written = Vec::new();
    table.write_csv(&[added], &mut written).unwrap();
    assert!(String::from_utf8(written).unwrap().contains("c;0,9;1,3;p;1\nd;1,1;NA;p;\n"));

    let read = |text: &str| Table::read(text.as_bytes(), &ReadOptions::default());
    let table::EdgeList { nodes, edges, .. } =
        read("from,to\na,b\nb,c\n").unwrap().edge_list().unwrap();
    assert_eq!((nodes.rows(), edges), (3, vec![(0, 1, 1.0), (1, 2, 1.0)]));
    assert_eq!(read("0,1,2\n1,0,3\n2,3,0\n").unwrap().affinity().unwrap().width, 3);
    assert_eq!(read("").unwrap_err(), table::Error::Empty);
    use table::limits::{BYTES, CELLS, COLUMNS, ROWS, check_size};
    assert!(check_size(BYTES as u64 + 1).is_err() && COLUMNS < ROWS && ROWS < CELLS);
}

#[test]
fn a_clustering_steps_and_reports() -> Result<()> {
    let features = table().features().unwrap();
    let data = Data::points(Matrix::from_row_slice(7, 2, &features.data))?
        .with_labels(features.labels.unwrap())?
        .with_feature_names(features.names);
    let mut options = Options::default();
    (options.k, options.method, options.preset) = (Some(2), Some(Method::Scad), None::<Preset>);
    (options.lambda, options.beta, options.alpha) = (Some(0.01), Some(0.1), Some(3.0));
    (options.scale, options.graph) = (Some(Scale::Standard), Some(GraphKind::Knn));
    (options.neighbors, options.distance) = (Some(3), Some(Distance::Euclidean));
    (options.step, options.max_iterations) = (Some(Steps::Fast), Some(5));
    (options.seed, options.exact) = (Some(7_u64), true);
    options.check()?;

    let go_on: &mut OnProgress = &mut |_: &str, _: f64| ControlFlow::Continue(());
    let mut clusterer = Clusterer::with_progress(data.clone(), &options, go_on)?;
    clusterer.restart_with_progress(&options, go_on)?;
    clusterer.restart(&options)?;
    let TraceEntry { n, objective, seconds, mu, smoothed, gradient_norm, step, tries, .. } =
        clusterer.step()?.unwrap();
    assert_eq!((n, objective, clusterer.stop_reason()), (1, clusterer.trace()[1].objective, None));
    assert!(seconds >= 0.0 && mu.and(smoothed).and(gradient_norm).and(step).and(tries).is_some());
    let u: Matrix = clusterer.point();
    assert_eq!(clusterer.embedding().shape(), (7, 2));
    assert!((clusterer.problem()?.evaluate(&u, 0.1).objective / objective - 1.0).abs() < 1e-4);
    assert_eq!(clusterer.kmeans_runs(&u, 0..2)?.len(), 2);

    let report = clusterer.finish()?;
    assert_eq!(report.labels, cluster(data.clone(), &options)?.labels);
    assert_eq!(report.setup, Clusterer::new(data, &options)?.setup());
    let Report { setup, labels, confidence, clusters, objective, stop_reason, trace, .. } =
        clusterer.report();
    assert_eq!((labels, confidence.len()), (vec![0, 0, 0, 1, 1, 1, 1], 7));
    assert_eq!((objective, stop_reason), (trace[5].objective, Some(StopReason::MaxIterations)));
    let Profile { size: 3, features, .. } = &clusters[0] else { panic!("{clusters:?}") };
    let Distinction { index, name, mean, overall_mean, effect, .. } = &features[0];
    assert!(["x", "y"][*index] == name && mean < overall_mean && *effect < -1.0);
    let Report { quality, scores, confusion, plain, suggestions, warnings, .. } = report;
    let Plain { moved, quality: plain_quality, scores: plain_scores, .. } = plain;
    assert_eq!((moved, plain_quality, plain_scores), (0, quality, scores));
    let Scores { nmi, ari, .. } = Scores::new([(0, 1), (1, 0)]);
    assert_eq!(scores.map(|scores| (scores.nmi, scores.ari)), Some((nmi, ari)));
    let Confusion { classes, counts, .. } = confusion.unwrap();
    assert_eq!((classes.concat(), counts.concat()), ("pq".to_owned(), vec![3, 0, 0, 4]));
    let evidence = |s: &Suggestion| (s.k, s.score + s.eigengap + s.silhouette);
    assert!(suggestions.iter().map(evidence).next().is_none());
    assert!(warnings.iter().all(|note: &String| !note.is_empty()));

    let Setup { k, method, lambda, beta, alpha, step, max_iterations, scale, .. } = setup;
    assert_eq!((k, method, lambda, beta, alpha), (2, Method::Scad, 0.01, 0.1, 3.0));
    assert_eq!((step, max_iterations, scale), (Steps::Fast, 5, Scale::Standard));
    let Setup { rule: Weights { lambda, beta, .. }, rows, solved_rows, graph, eigenvalues, .. } =
        setup;
    assert!(lambda > 0.0 && beta > 0.0 && rows == solved_rows && eigenvalues.len() == 3);
    let GraphSummary { kind, neighbors, edges, weight_sum, components, component_sizes, .. } =
        graph;
    assert_eq!(
        (kind, neighbors, components),
        (Some(GraphKind::Knn), Some(3), component_sizes.len())
    );
    assert!(weight_sum <= edges as f64);

    let triangle = Matrix::from_element(3, 3, 1.0);
    assert!(Data::affinity(&triangle).and(Data::edges(3, [(0, 1, 1.0)])).is_ok());
    let Err(Error::Invalid { name, value, rule, .. }) = Data::edges(2, []) else { panic!() };
    assert_eq!((&name[..], &value[..], &rule[..10]), ("the number of rows", "2", "at least 3"));
    Ok(())
}

#[test]
fn the_solver_and_the_applications_take_their_released_arguments() -> Result<()> {
    let mut settings = Settings::paper();
    (settings.step, settings.alpha, settings.tau, settings.eta) = (StepRule::Fast, 2.0, 3.0, None);
    (settings.armijo, settings.shrink, settings.max_iterations) = (1e-4, 0.5, 3);
    (settings.tolerance, settings.recentre) = (0.0, true);
    assert_ne!(Settings::fast(), Settings::bohm_wright(1.0, 1.0));

    let samples = Matrix::from_fn(12, 4, |i, j| ((i * i + 5 * j * (i + 1)) as f64).sin());
    let (l1, mcp, scad) = (L1::new(0.1)?, Mcp::new(0.1, 1.0)?, Scad::new(0.1, 1.0)?);
    assert_eq!((l1.cost(2.0), l1.shrink(1.0, 5.0), mcp.concavity()), (0.2, 0.5, 0.1));
    let [rows, columns] = [Grouped::rows(l1), Grouped::columns(l1)];
    assert!(rows.value(&samples) > columns.value(&columns.prox(&samples, 0.5)) + rows.modulus());

    let problem = smoothing::Composite::new(smoothing::Zero, l1, smoothing::Identity);
    let start = Euclidean::new(samples.clone());
    assert!(smoothing::check_gradient(&problem, &start, 0.1)? < 1e-4);
    let mut solver = Solver::new(&problem, start, settings)?;
    let smoothing::Step { iteration, mu, smoothed, gradient_norm, objective, .. } =
        solver.next().unwrap();
    assert!(iteration == 1 && mu > solver.mu() && smoothed > 0.0 && gradient_norm > 0.0);
    assert_eq!((objective, solver.stop_reason()), (solver.objective(), None));
    assert!(solver.all(|step| step.step_size >= 0.0 && step.evaluations < 100));
    assert_eq!(solver.finish()?, StopReason::MaxIterations);
    assert_eq!(problem.sparse(solver.point(), 0.1).shape(), (12, 4));
    let (cayley, low_rank) = (Cayley::new(&Matrix::identity(4, 2))?, LowRank::new(&samples, 2)?);
    assert_eq!(cayley.point(&cayley.start()), Matrix::identity(4, 2));
    assert_eq!(low_rank.point(&low_rank.start()).rank(1e-9), 2);

    let observed: DMatrix<Option<f64>> = samples.map(Some);
    for found in [
        applications::sparse_pca(&samples, 2, l1, settings)?,
        applications::sparse_variable_pca(&samples, 2, mcp, settings)?,
        applications::robust_sparse_pca(&samples, 2, 1.0, scad, settings)?,
        applications::orthogonal_dictionary(&samples, settings)?,
        applications::robust_subspace(&samples, 2, settings)?,
        applications::robust_completion(&observed, 2, l1, settings)?,
        applications::total_variation(&samples.columns(0, 1).into(), l1, settings)?,
    ] {
        let applications::Solution { point, sparse, objective, iterations, stop_reason, .. } =
            &found;
        assert!(point.norm().is_finite() && objective.is_finite());
        assert_eq!((*iterations, *stop_reason), (3, StopReason::MaxIterations));
        assert_eq!(found.support().shape(), sparse.shape());
        assert!(found.supported_rows().len() <= sparse.nrows());
    }
    Ok(())
}
