//! The one way from a table to what is clustered, whether the table holds points or a graph.

use super::encoder::{Fitted, Purpose};
use super::notes::{GraphNote, texts};
use super::{Column, EdgeList, Error, Features, Holds, Inspection, Table};
use crate::dataset::{Dataset, Values};
use crate::{Matrix, Note};

/// A table's data set, and how its points relate to the table.
#[derive(Debug)]
#[non_exhaustive]
pub struct TableData {
    /// What the table was read as. Every kind of edge list gives [`Holds::Edges`].
    pub holds: Holds,
    /// What is clustered. Its [`notes`](Dataset::notes) are all those that apply to this reading of
    /// the table, from the file's form to the filling of gaps.
    pub dataset: Dataset,
    /// For a list of edges, a table with one row for each node. For a sparse square matrix that is
    /// not read as edges, its dense table. It replaces the input as the table that `rows` refers to.
    pub nodes: Option<Table>,
    /// The table row of each point, in rising order. A node without edges is not a point.
    pub rows: Vec<usize>,
    /// For each point, the share of the feature columns in which a gap was filled in.
    pub filled: Vec<f64>,
    /// For a square matrix, the names of its columns in the order of the points. Otherwise empty.
    pub matrix_columns: Vec<String>,
    /// The name of the label column, if it may hold some other trait than the true classes. The
    /// data set then has no classes, so the clusters are not scored against that column.
    pub doubtful_label: Option<String>,
    /// Each point's value in the `doubtful_label` column, for a caller that wants to compare the
    /// clusters with it anyway.
    pub doubtful_classes: Option<Vec<Option<String>>>,
}

impl Table {
    /// The table as a data set. `said` is what the caller says that the table holds; with `None`,
    /// the reader's guess is used.
    ///
    /// ```
    /// use varsmooth::clustering::Data;
    /// use varsmooth::table::{ReadOptions, Table};
    ///
    /// let file = "town,rain,sun\nBrest,1.2,4\nNice,0.7,7.5\nLyon,NA,5\n";
    /// let read = Table::read(file.as_bytes(), &ReadOptions::default())?.dataset(None)?;
    /// assert_eq!(read.rows, [0, 1, 2]);
    /// let data = Data::from_dataset(read.dataset)?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The same as for [`features`](Self::features), [`affinity`](Self::affinity),
    /// [`distances`](Self::distances) or [`edge_list`](Self::edge_list), by what the table holds.
    pub fn dataset(&self, said: Option<Holds>) -> Result<TableData, Error> {
        let holds = self.holds(said);
        #[cfg(feature = "table")]
        if let Some(square) = self.square_matrix.as_ref().filter(|_| holds != Holds::Edges) {
            let (matrix, options) = &**square;
            let source = matrix.to_dense(self.inspection.dialect.format, options)?;
            let dense = Self::from_source(source, options, self.style, Vec::new())?;
            let mut data = dense.dataset(said)?;
            data.dataset.notes.splice(..0, self.inspection.notes[..self.form_notes].to_vec());
            return Ok(TableData { nodes: Some(dense), ..data });
        }
        let data = match holds {
            Holds::Points => self.points_data()?,
            Holds::Affinity => matrix_data(holds, self.affinity()?, Values::Affinity),
            Holds::Distance => matrix_data(holds, self.distances()?, Values::Distances),
            Holds::Edges | Holds::Bipartite => edges_data(self.edge_list_as(said)?),
        };
        Ok(self.complete(data, said))
    }

    /// The same as [`dataset`](Self::dataset) for a list of edges, with a table about its `nodes`.
    /// The columns of that table are added to [`TableData::nodes`], its categories describe the
    /// communities, and its label column has the true classes.
    ///
    /// The tables are joined by the column of `nodes` that was made the id, or else by the one that
    /// names the most nodes. If nothing is `said`, a table of points is read as a list of edges.
    ///
    /// ```
    /// use varsmooth::table::{ReadOptions, Table};
    ///
    /// let read = |file: &str| Table::read(file.as_bytes(), &ReadOptions::default());
    /// let edges = read("source,target\nAda,Bo\nBo,Cy\n")?;
    /// let people = read("name,age\nCy,31\nAda,45\nBo,28\n")?;
    /// let nodes = edges.dataset_with_nodes(None, &people)?.nodes.unwrap();
    /// assert_eq!([nodes.cell(0, 0), nodes.cell(0, 1)], ["Ada", "45"]);
    /// # Ok::<(), varsmooth::table::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The same as for [`edge_list`](Self::edge_list). Also if the table is a square matrix or is
    /// said to hold points, or if no column of `nodes` names a node.
    #[cfg(feature = "table")]
    pub fn dataset_with_nodes(
        &self,
        said: Option<Holds>,
        nodes: &Table,
    ) -> Result<TableData, Error> {
        let said = said.or((self.holds(None) == Holds::Points).then_some(Holds::Edges));
        if self.holds(said) != Holds::Edges {
            return Err(Error::NodesWithoutEdgeList);
        }
        Ok(self.complete(edges_data(self.edge_list_as(said)?.join(nodes)?), said))
    }

    /// Adds the table's own notes, and sets a doubtful label aside.
    fn complete(&self, mut data: TableData, said: Option<Holds>) -> TableData {
        let mut notes = self.notes_as(said);
        notes.append(&mut data.dataset.notes);
        data.dataset.notes = notes;
        let is_doubtful = |column: &&Column| column.doubtful_label && data.holds != Holds::Edges;
        if let Some(column) = self.columns().iter().find(is_doubtful) {
            data.doubtful_classes = data.dataset.classes.take();
            data.doubtful_label = data.doubtful_classes.is_some().then(|| column.name.clone());
        }
        data
    }

    /// The same as [`inspect`](Self::inspect), but with the notes that `dataset(None)` gives. If
    /// the table gives no data set, the last note is the error, with the error's code.
    pub fn inspect_dataset(&self) -> Inspection {
        let more = match self.holds(None) {
            // Only the notes are wanted, so the points are not built.
            Holds::Points => {
                self.fit(Purpose::ThisTable).map(|fitted| self.style.notes(&fitted.notes))
            }
            Holds::Affinity => self.affinity().map(|matrix| matrix.notes),
            Holds::Distance => self.distances().map(|matrix| matrix.notes),
            Holds::Edges | Holds::Bipartite => {
                self.edge_list().map(|list| edges_data(list).dataset.notes)
            }
        };
        let mut notes = self.notes_as(None);
        notes.extend(more.unwrap_or_else(|error| {
            vec![Note {
                code: error.code(),
                text: error.message(self.style),
                columns: Vec::new(),
                needs_attention: true,
            }]
        }));
        Inspection { warnings: texts(&notes), notes, ..self.inspection.clone() }
    }

    fn points_data(&self) -> Result<TableData, Error> {
        let Fitted { encoded, filled, classes, notes } = self.fit(Purpose::AnyTable)?;
        let rows = encoded.rows.clone();
        let dataset =
            Dataset { classes, notes: self.style.notes(&notes), ..encoded.into_dataset() };
        Ok(TableData { rows, filled, ..TableData::new(Holds::Points, dataset, 0) })
    }
}

impl TableData {
    /// The data of a table in which each of the `rows` is a point, and no gap was filled.
    fn new(holds: Holds, dataset: Dataset, rows: usize) -> Self {
        Self {
            holds,
            dataset,
            nodes: None,
            rows: (0..rows).collect(),
            filled: vec![0.0; rows],
            matrix_columns: Vec::new(),
            doubtful_label: None,
            doubtful_classes: None,
        }
    }
}

fn matrix_data(holds: Holds, features: Features, values: fn(Matrix) -> Values) -> TableData {
    let Features { data, width, names, labels, categories, notes, .. } = features;
    // Transposing in place avoids a second copy of the matrix.
    let mut matrix = Matrix::from_vec(width, width, data);
    matrix.transpose_mut();
    let dataset = Dataset {
        categories,
        classes: labels,
        node_names: names.clone(),
        notes,
        ..Dataset::new(values(matrix))
    };
    TableData { matrix_columns: names, ..TableData::new(holds, dataset, width) }
}

/// Nodes without edges belong to no community, so they are left out of the data set. They stay in
/// the table of nodes.
fn edges_data(mut list: EdgeList) -> TableData {
    let EdgeList { nodes, edges, notes, .. } = &mut list;
    let mut has_edge = vec![false; nodes.rows()];
    for &(from, to, _) in edges.iter().filter(|&&(from, to, weight)| from != to && weight > 0.0) {
        (has_edge[from], has_edge[to]) = (true, true);
    }
    // A graph without any edge is kept whole, so that the error is about its edges.
    let has_no_edges = !has_edge.contains(&true);
    let (rows, isolated): (Vec<usize>, Vec<usize>) =
        (0..nodes.rows()).partition(|&node| has_edge[node] || has_no_edges);
    if !isolated.is_empty() {
        let mut points = vec![0; nodes.rows()];
        rows.iter().enumerate().for_each(|(point, &row)| points[row] = point);
        edges.retain(|&(from, to, _)| has_edge[from] && has_edge[to]);
        edges.iter_mut().for_each(|(from, to, _)| (*from, *to) = (points[*from], points[*to]));
        let names = isolated.iter().map(|&row| nodes.cell(row, 0).to_owned()).collect();
        notes.push(nodes.style.note(&GraphNote::NodesWithoutEdges { names }));
    }
    #[cfg(feature = "table")]
    let (categories, classes) = (list.categories(&rows), list.classes(&rows));
    #[cfg(not(feature = "table"))]
    let (categories, classes) = (Vec::new(), None);
    let (count, EdgeList { nodes, edges, notes, .. }) = (rows.len(), list);
    let node_names = rows.iter().map(|&row| nodes.cell(row, 0).to_owned()).collect();
    let dataset = Dataset {
        node_names,
        categories,
        classes,
        notes,
        ..Dataset::new(Values::Edges { nodes: count, edges })
    };
    #[cfg(bindings)]
    let nodes = Table { clustered_nodes: Some(rows.clone()), ..nodes };
    TableData { nodes: Some(nodes), rows, ..TableData::new(Holds::Edges, dataset, count) }
}
