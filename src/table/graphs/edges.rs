//! Reads an edge list: a table with one edge in each row.

use super::Holds;
use super::edge_columns::EdgeColumns;
use super::endpoints::EdgeEndpoints;
use super::id_names::IdNames;
use crate::Note;
use crate::table::grid::Grid;
use crate::table::layout::Body;
use crate::table::notes::{GraphNote, texts};
use crate::table::{Dialect, Error, Format, ReadOptions, Table};

/// A graph, read from a table with one edge in each row.
#[derive(Debug)]
#[non_exhaustive]
pub struct EdgeList {
    /// A table with one row for each node, whose first column, `node`, has its name. The nodes are
    /// in ascending order if all names are integers, and otherwise in order of first appearance.
    ///
    /// In a two-mode list, the nodes of the first column come first, and the column `kind` has the
    /// name of each node's column. If some name occurs in both columns, every name starts with its
    /// kind, as in `user 7`, and the column `name` has the name as it was written.
    ///
    /// If the file has a table about the nodes, its columns follow. A format for networks, such as
    /// GraphML, also decides the order of the nodes.
    pub nodes: Table,
    /// Each edge as the row indices of its two endpoints in `nodes`, and its weight.
    pub edges: Vec<(usize, usize, f64)>,
    /// Notes on the weights, on repeated edges, and on columns that were not used.
    pub warnings: Vec<String>,
    /// The same notes, with their codes.
    pub(in crate::table) notes: Vec<Note>,
    /// How many columns of `nodes` come before the attributes.
    #[cfg(feature = "table")]
    pub(in crate::table) own_columns: usize,
}

/// The structure of an edge list, before its weights are read.
pub struct EdgeReading<'a> {
    pub columns: EdgeColumns,
    /// The edges, with the nodes in their final order.
    pub endpoints: EdgeEndpoints<'a>,
    /// Whether the two columns name different kinds of node.
    pub is_two_mode: bool,
    /// The number of names that occur in both columns.
    pub shared_names: usize,
    /// Whether the weight column holds distances.
    pub has_distances: bool,
}

impl Table {
    /// Reads the table as an edge list.
    ///
    /// The endpoint and weight columns are found by their names. Failing that, the endpoints are
    /// the first two columns, and the weight is the next numeric column. Without a weight column,
    /// an edge's weight is the number of times that it is listed in the same direction. A negative
    /// weight counts as 0, and a column that is named like a distance is converted to weights.
    ///
    /// # Errors
    ///
    /// If no two columns can be the endpoints, a row names no node, or a weight is not a number.
    pub fn edge_list(&self) -> Result<EdgeList, Error> {
        self.edge_list_as(None)
    }

    /// The same as [`edge_list`](Self::edge_list), where the caller has `said` what the table holds.
    pub(crate) fn edge_list_as(&self, said: Option<Holds>) -> Result<EdgeList, Error> {
        let reading = self.edge_reading(said)?;
        let EdgeReading { columns, endpoints, .. } = &reading;
        let counts = endpoints.multiplicities();
        let mut notes = self.edge_notes(&reading, &counts);
        let weights = match columns.weights {
            Some(column) if reading.has_distances => {
                self.weights_from_distances(column, endpoints)?
            }
            Some(column) => self.weights(column, &endpoints.rows, &mut notes)?,
            None => counts.iter().map(|&count| count as f64).collect(),
        };
        let kept = (0..counts.len()).filter(|&edge| columns.weights.is_some() || counts[edge] > 0);
        let edges = kept.map(|e| (endpoints.pairs[e][0], endpoints.pairs[e][1], weights[e]));
        let (edges, nodes) = (edges.collect(), self.list_nodes(&reading)?);
        let notes = self.style.notes(&notes);
        let list = EdgeList {
            #[cfg(feature = "table")]
            own_columns: nodes.columns().len(),
            nodes,
            edges,
            warnings: texts(&notes),
            notes,
        };
        #[cfg(feature = "table")]
        if let Some(about) = self.node_table.as_ref().filter(|about| about.table.rows() > 0) {
            return list.join(&about.table);
        }
        Ok(list)
    }

    pub(in crate::table) fn edge_reading(
        &self,
        said: Option<Holds>,
    ) -> Result<EdgeReading<'_>, Error> {
        let is_two_mode = said.unwrap_or(self.inspection.holds) == Holds::Bipartite;
        let columns = self
            .edge_columns(is_two_mode)
            .map_err(|error| self.explain_wrong_kind(Holds::Edges, error))?;
        let mut endpoints = self.endpoints(columns.ends)?;
        let shared_names = endpoints.shared_names();
        endpoints.sort_integer_names();
        #[cfg(feature = "table")]
        if let Some(declared) = self.node_table.as_ref().filter(|_| self.is_declared_network()) {
            endpoints.start_with(declared.table.body.column(0));
        }
        if is_two_mode {
            endpoints.separate_columns();
        }
        let has_distances = columns.weights.is_some_and(|column| match said {
            Some(Holds::Distance) => true,
            Some(Holds::Affinity) => false,
            _ => self.is_named_distance(column),
        });
        Ok(EdgeReading { columns, endpoints, is_two_mode, shared_names, has_distances })
    }

    /// The notes on the columns and rows. `counts` has the multiplicity of each edge.
    fn edge_notes(&self, reading: &EdgeReading, counts: &[usize]) -> Vec<GraphNote> {
        let &EdgeReading { ref columns, ref endpoints, shared_names, has_distances, .. } = reading;
        let name = |&column: &usize| self.columns()[column].name.clone();
        let (mut notes, ends) = (Vec::new(), || columns.ends.iter().map(name).collect());
        if !columns.others.is_empty() {
            notes.push(GraphNote::UnusedEdgeColumns {
                ends: ends(),
                weights: columns.weights.as_ref().map(name),
                others: columns.others.iter().map(name).collect(),
            });
        }
        if !columns.ends.iter().all(|&end| self.may_name_nodes(end)) {
            notes.push(GraphNote::FractionsAsNodes);
        }
        if !reading.is_two_mode && shared_names > 0 && self.may_be_two_mode(columns, endpoints) {
            notes.push(GraphNote::MergedKinds { ends: ends(), shared_names });
        }
        if !endpoints.lone_rows.is_empty() {
            let lines = endpoints.lone_rows.iter().map(|&row| self.line(row)).collect();
            notes.push(GraphNote::BlankEnds { noun: self.body.position_noun, lines });
        }
        let edges = counts.iter().filter(|&&count| count > 1).count();
        if edges > 0 {
            notes.push(GraphNote::RepeatedEdges { edges, has_weights: columns.weights.is_some() });
        }
        if let Some(column) = columns.weights.filter(|_| has_distances) {
            notes.push(GraphNote::DistancesAsWeights { name: name(&column) });
        }
        notes
    }

    /// Whether the two columns may number different kinds of thing. Apart from their names, the
    /// sign is that one column has far more ids than the other, and that some row pairs a number
    /// with itself, which is rare in a network but happens by chance between users and items.
    fn may_be_two_mode(&self, columns: &EdgeColumns, endpoints: &EdgeEndpoints) -> bool {
        let [first, second] = endpoints.names_per_column();
        let are_numbers = columns.ends.iter().all(|&end| self.values[end].is_written_as_numbers());
        let has_chance_loops = are_numbers && endpoints.self_loops() > 0;
        match self.id_names(columns.ends) {
            Some(IdNames::DifferentKinds) => true,
            Some(IdNames::SameKind) => false,
            Some(IdNames::Unknown) => has_chance_loops,
            None => {
                has_chance_loops
                    && !self.is_sparse_matrix()
                    && !self.is_declared_network()
                    && 2 * first.max(second) >= 3 * first.min(second)
            }
        }
    }

    /// Builds the table that [`EdgeList::nodes`] describes.
    fn list_nodes(&self, reading: &EdgeReading) -> Result<Table, Error> {
        let EdgeReading { columns, endpoints, is_two_mode, shared_names, .. } = reading;
        let width = if *is_two_mode { 2 + usize::from(*shared_names > 0) } else { 1 };
        let mut grid = Grid::new();
        for (index, name) in endpoints.nodes.iter().enumerate() {
            let side = usize::from(endpoints.occurs_in[index][1]);
            let kind = self.columns()[columns.ends[side]].name.as_str();
            if width == 3 {
                grid.push_record([&format!("{kind} {name}"), kind, name], index + 1)?;
            } else {
                grid.push_record([name, kind].into_iter().take(width), index + 1)?;
            }
        }
        let headings = ["node", "kind", "name"].into_iter().take(width).map(String::from);
        let body = Body::from_rows(grid, Some(headings.collect()), width, &mut Vec::new())?;
        let dialect = Dialect { format: Format::Text, ..self.inspection.dialect.clone() };
        Self::new(body, dialect, false, &ReadOptions::default(), self.style, Vec::new())
    }
}
