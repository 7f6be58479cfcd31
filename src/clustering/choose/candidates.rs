//! The few ways from rows to a graph that are worth trying on a table.

use crate::Result;
use crate::clustering::GraphKind::{self, Blend, Broad, Density, Local, Narrow, Wide};
use crate::clustering::graph::builder::{GraphBuilder, GraphSpec};
use crate::clustering::space::columns::{Columns, Kind};
use crate::clustering::space::projection::MOST_COMPONENTS;
use crate::clustering::space::scaling;
use crate::clustering::{Scale, Space};
use crate::linear::dense::column_of;
use crate::runtime::progress::Progress;

/// A column is loud if it spreads this many times as far as most.
const LOUD: f64 = 10.0;
/// Directions give up one dimension, the distance from the mean. Among so few, that is a last resort.
const FEW_COLUMNS: usize = 10;

pub struct Candidates {
    /// For a known k; the most trusted comes first.
    pub for_clusters: Vec<GraphSpec>,
    /// Worth a try only if one of those falls into more than k pieces, as when rows come in clumps.
    pub for_clumps: Option<GraphSpec>,
    /// For the choice of k, which can afford fewer.
    pub for_count: Vec<GraphSpec>,
    /// The scaling in which all clusters are judged.
    pub judged_in: Scale,
    /// That in which the verdict is found. The thin end of any long tail would pass for groups there.
    pub verdict_in: Scale,
}

impl Candidates {
    pub fn new(builder: &mut GraphBuilder, progress: &mut Progress) -> Result<Self> {
        let (plan, columns) = (*builder.plan, builder.columns);
        let explicit = plan.kind.is_explicit();
        let scale = plan.scale.or(explicit.then_some(Scale::Range));
        // A scale that is given says how the columns themselves are to count.
        let space = plan.space.or(scale.map(|_| Space::Columns));
        let allowed = |all: Vec<(Scale, Space, GraphKind)>| {
            let mut candidates: Vec<GraphSpec> = Vec::new();
            for (own_scale, own_space, own_kind) in all {
                let kind = if plan.kind == GraphKind::Auto { own_kind } else { plan.kind };
                let spec = GraphSpec {
                    scale: scale.unwrap_or(own_scale),
                    space: space.unwrap_or(own_space),
                    kind,
                };
                candidates.extend((!candidates.contains(&spec)).then_some(spec));
            }
            candidates
        };

        if columns.is_low_dimensional() {
            let verdict_in = if has_tail(builder) { Scale::Balanced } else { Scale::Range };
            // The range keeps shapes as a plot shows them. A long tail in a unit of its own is drawn in.
            let scale = if columns.share_unit { Scale::Range } else { verdict_in };
            let on_each = |kinds: [GraphKind; 3]| {
                allowed(kinds.map(|kind| (scale, Space::Columns, kind)).into())
            };
            let (for_clusters, for_count) =
                (on_each([Local, Density, Narrow]), on_each([Local, Density, Broad]));
            return Ok(Self {
                for_clusters,
                for_clumps: None,
                for_count,
                judged_in: scale,
                verdict_in,
            });
        }
        let loud = !explicit && are_loud_columns_agreed(builder, progress)?;
        let (even, plain) = if loud {
            (Scale::None, Scale::None)
        } else if columns.share_range && !columns.are_counts {
            // Balancing would lift a pixel that is nearly always blank above those that tell.
            (Scale::Range, Scale::Range)
        } else {
            (Scale::Balanced, Scale::Range)
        };
        // Counts of words say nothing until they are weighted.
        let plain = if columns.are_counts { Scale::Balanced } else { plain };
        let own =
            if columns.kinds.len() > MOST_COMPONENTS { Space::Components } else { Space::Columns };
        let mut for_clusters = allowed(vec![
            (plain, own, Broad),
            (plain, own, Density),
            (even, Space::Whitened, Local),
            (even, Space::Whitened, Blend),
            (even, Space::Directions, Wide),
        ]);
        let is_few = columns.kinds.len() <= FEW_COLUMNS;
        let for_clumps = for_clusters
            .pop_if(|last| is_few && space.is_none() && last.space == Space::Directions);
        let for_count =
            allowed(vec![(plain, own, Local), (even, Space::Directions, Wide), (even, own, Wide)]);
        Ok(Self { for_clusters, for_clumps, for_count, judged_in: even, verdict_in: even })
    }
}

fn has_tail(builder: &GraphBuilder) -> bool {
    let mut varying =
        (0..builder.rows.ncols()).filter(|&c| builder.columns.kinds[c] != Kind::Constant);
    varying.any(|c| scaling::is_skewed(column_of(&builder.rows, c)))
}

/// Whether, among very many columns of one unit, some are far louder than most and agree on
/// something, which scaling would bury under the faint ones.
fn are_loud_columns_agreed(builder: &mut GraphBuilder, progress: &mut Progress) -> Result<bool> {
    let Columns { share_unit, are_counts, largest_deviation, median_deviation, .. } =
        *builder.columns;
    if !share_unit
        || are_counts
        || builder.rows.ncols() <= MOST_COMPONENTS
        || largest_deviation < LOUD * median_deviation
    {
        return Ok(false);
    }
    Ok(builder.scaled(Scale::None).components(progress)?.variances[0]
        > 2.0 * largest_deviation * largest_deviation)
}
