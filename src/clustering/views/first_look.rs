//! Shows a large table while its model is being fitted: first its points, and then a first estimate
//! of its clusters.

use super::Playback;
use super::pictures::PrincipalPlane;
use crate::Result;
use crate::clustering::graph::builder::{GraphBuilder, GraphSpec};
use crate::clustering::graph::neighbours::Index;
use crate::clustering::model::Observer;
use crate::clustering::space::nodes::Nodes;
use crate::clustering::spectrum::Accuracy;
use crate::clustering::trial::Trial;
use crate::clustering::{Clusterer, Data, OnProgress, Options, Scale};
use crate::runtime::progress::Progress;

/// A table with fewer distinct rows is fitted so soon that a first look would only flash.
const LEAST_NODES: usize = 5000;
/// The estimate clusters this many nodes, or this many for each cluster if that is more.
const SAMPLE_SIZE: usize = 1000;
const NODES_PER_CLUSTER: usize = 20;

pub enum FirstLook {
    /// Two principal coordinates for each row in turn, and their shares of the variance.
    Points(Vec<f32>, [f64; 2]),
    /// For each row, the plain spectral cluster of the nearest row in a sample.
    Clusters(Vec<usize>),
}

struct Viewer<'a> {
    show: &'a mut dyn FnMut(FirstLook),
    /// The node of each of the user's rows. It is `None` for a small table.
    nodes: Option<Nodes>,
}

impl Playback {
    /// Starts a clustering. If the data is a large table of points, `show` is called on the way. The
    /// run's clusters are then numbered to match the estimate.
    pub fn with_first_look(
        data: Data,
        options: &Options,
        show: &mut dyn FnMut(FirstLook),
        on_progress: &mut OnProgress,
    ) -> Result<Self> {
        Clusterer::observed(data, options, &mut Viewer { show, nodes: None }, on_progress)
            .map(Self::new)
    }
}

impl Observer for Viewer<'_> {
    fn prepared(
        &mut self,
        builder: &mut GraphBuilder,
        scale: Scale,
        row_order: &[usize],
    ) -> Result<()> {
        if builder.counts.len() >= LEAST_NODES {
            let nodes = self.nodes.insert(builder.nodes.in_table(row_order));
            let points = builder.scaled(scale);
            let plane = PrincipalPlane::fit(points.clone())?;
            let of_rows = nodes.per_row(plane.apply(points).as_chunks::<2>().0);
            (self.show)(FirstLook::Points(of_rows.into_flattened(), plane.explained));
        }
        Ok(())
    }

    fn selected(
        &mut self,
        builder: &mut GraphBuilder,
        (spec, k): (GraphSpec, usize),
        progress: &mut Progress,
    ) -> Result<Option<Vec<usize>>> {
        let size = SAMPLE_SIZE.max(NODES_PER_CLUSTER * k);
        let Some(nodes) = &self.nodes else { return Ok(None) };
        // Under cosine distance, a new scaling can merge rows that differed.
        let Some(mut sample) = builder.sample(size).filter(|sample| sample.counts.len() >= k)
        else {
            return Ok(None);
        };
        let of_sample = Trial::new(&mut sample, spec, k, Accuracy::Rough, progress)?.rough.labels;
        let (drawn, points) = (builder.nodes.draw(size), builder.points(spec, progress)?);
        let sampled = sample.nodes.rows.iter().map(|&row| builder.nodes.of_rows[drawn[row]]);
        let mut labels = Vec::with_capacity(points.len());
        Index::new(&points.select(&Vec::from_iter(sampled)), 1)
            .search(&points, |nearest| labels.push(of_sample[nearest[0].index]));
        (self.show)(FirstLook::Clusters(nodes.per_row(&labels)));
        Ok(Some(labels))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::clustering::Method;
    use crate::clustering::assign::numbering::differences;
    use crate::linear::dense::noise;
    use crate::runtime::progress::ignore;

    #[test]
    fn a_large_table_shows_its_points_and_nearly_its_clusters_and_keeps_its_result() {
        let options = Options {
            k: Some(3),
            method: Some(Method::Sc),
            no_verdict: true,
            ..Options::default()
        };
        let look_at = |rows: usize| {
            let points =
                noise(rows, 4, 1).map_with_location(|row, c, x| x + 1.5 * f64::from(row % 3 == c));
            let (data, mut looks) = (Data::points(points).unwrap(), Vec::new());
            let show = &mut |look| looks.push(look);
            (
                Playback::with_first_look(data.clone(), &options, show, &mut ignore).unwrap(),
                data,
                looks,
            )
        };
        assert!(look_at(LEAST_NODES - 1).2.is_empty());

        let (playback, data, looks) = look_at(LEAST_NODES);
        let [FirstLook::Points(points, explained), FirstLook::Clusters(labels)] = &looks[..] else {
            panic!("the points come first, and then the clusters");
        };
        assert_eq!(points.len(), 2 * LEAST_NODES);
        assert!(explained[0] >= explained[1] && explained[0] + explained[1] > 0.5);
        assert!(differences(labels, &playback.plain_labels()) < LEAST_NODES / 100);
        let unobserved = Clusterer::new(data, &options).unwrap().report();
        assert_eq!(playback.clusterer.report().labels, unobserved.labels);
    }
}
