//! Choosing the recipe for k clusters.

use super::alone::deciding_column;
use super::judge::Judge;
use super::recipes::Recipes;
use super::trial::{Mended, Trial};
use super::workshop::{Recipe, Workshop};
use crate::Result;
use crate::clustering::report::Ground;
use crate::clustering::spectrum::Accuracy;
use crate::clustering::{GraphKind, Scale, Space};
use crate::runtime::progress::Progress;

/// Recipes are compared on at most so many nodes. Thin shapes need more than blobs do.
const FLAT_NODES: usize = 12_000;
const OTHER_NODES: usize = 3000;
/// A sample tells nothing of clusters that have fewer nodes than this in it.
const LEAST_CLUSTER: usize = 30;
/// In a sample, nodes times k are at most this.
const MOST_ENTRIES: usize = 400_000;
/// Clusters this tight in the embedding are all but separate.
const SEPARATE: f64 = 0.9999;
/// Groups that are separate show in this many nodes.
const ENOUGH_NODES: usize = 800;

pub fn choose(
    shop: &mut Workshop,
    recipes: &Recipes,
    k: usize,
    progress: &mut Progress,
) -> Result<(Recipe, Ground)> {
    let first = recipes.for_clusters[0];
    if recipes.for_clusters.len() == 1 {
        return Ok((first, Ground::Only));
    }
    let flat = shop.columns.is_flat();
    let most =
        if flat { FLAT_NODES.min(MOST_ENTRIES / k) } else { OTHER_NODES.max(LEAST_CLUSTER * k) };
    let Some(mut sample) = shop.sample(most) else { return compare(shop, recipes, k, progress) };
    // A small group that stands apart may have no row in a sample.
    let local = Recipe { kind: GraphKind::Local, ..first };
    if shop.plan.kind == GraphKind::Auto && falls_apart(shop, local, k, LEAST_CLUSTER, progress)? {
        Ok((local, Ground::Separate))
    } else if flat && most < 2 * LEAST_CLUSTER * k {
        Ok((first, Ground::TooLarge))
    } else {
        compare(&mut sample, recipes, k, progress)
    }
}

fn compare(
    shop: &mut Workshop,
    recipes: &Recipes,
    k: usize,
    progress: &mut Progress,
) -> Result<(Recipe, Ground)> {
    let flat = shop.columns.is_flat();
    let judge = (!flat).then(|| Judge::new(shop, recipes.judged_in, progress)).transpose()?;
    let (mut best, mut best_merit, mut best_tightness) =
        (recipes.for_clusters[0], f64::NEG_INFINITY, 0.0);
    let (mut queue, mut spare, mut tried) = (recipes.for_clusters.clone(), recipes.for_clumps, 0);
    while let Some(&recipe) = queue.get(tried) {
        progress.report("trying graphs", tried, queue.len() + usize::from(spare.is_some()))?;
        tried += 1;
        let Trial { rough, mended, .. } = Trial::new(shop, recipe, k, Accuracy::Rough, progress)?;
        if mended.components.len() > k {
            queue.extend(spare.take());
        }
        let merit = match &judge {
            Some(judge) => judge.gain(&rough.labels, k) * rough.tightness * rough.tightness,
            // A graph in more than k pieces says nothing about which belong together.
            None => rough.tightness - mended.components.len().saturating_sub(k) as f64,
        };
        if merit > best_merit {
            (best, best_merit, best_tightness) = (recipe, merit, rough.tightness);
        }
        if flat && merit > SEPARATE {
            return Ok((recipe, Ground::Separate));
        }
    }

    // Scaling can stretch the noise of faint columns over a gap that is plain without it.
    let unscaled = Recipe { scale: Scale::None, space: Space::Columns, kind: GraphKind::Local };
    let free =
        shop.plan.scale.is_none() && shop.plan.space.is_none() && shop.plan.kind == GraphKind::Auto;
    if free && best_tightness < 0.99 && shop.rows.ncols() <= 100 {
        let mut sample = shop.sample(ENOUGH_NODES);
        let sample = match &mut sample {
            Some(sample) => sample,
            None => shop,
        };
        if falls_apart(sample, unscaled, k, (sample.counts.len() / (5 * k)).max(11), progress)? {
            return Ok((unscaled, Ground::Unscaled));
        }
    }
    Ok((best, if flat { Ground::Tightest { tried } } else { Ground::Compact { tried } }))
}

/// Whether the recipe's graph is exactly k pieces of at least `least` nodes, and a few strays; and
/// not just because one column has only a few values.
fn falls_apart(
    shop: &mut Workshop,
    recipe: Recipe,
    k: usize,
    least: usize,
    progress: &mut Progress,
) -> Result<bool> {
    let whole = Mended::untouched(shop.graph(recipe, Some(k), progress)?);
    if whole.components.get(k - 1).is_none_or(|piece| piece.len() < least) {
        shop.hand_back(recipe, k, whole.graph);
        return Ok(false);
    }
    let pieces = whole.attach(Vec::new(), shop, recipe, k, progress)?.components;
    let mut labels = vec![0; shop.counts.len()];
    pieces
        .iter()
        .enumerate()
        .for_each(|(label, piece)| piece.iter().for_each(|&node| labels[node] = label));
    let by_steps = |column: usize| shop.columns.kinds[column].is_discrete();
    Ok(pieces.len() == k
        && !deciding_column(&shop.rows, shop.columns, &shop.nodes.spread(&labels), k)
            .is_some_and(by_steps))
}
