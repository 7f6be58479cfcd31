//! Joins a table about the nodes to the nodes of an edge list, by name.

use std::collections::{HashMap, HashSet};

use crate::Note;
use crate::dataset::Category;
use crate::table::graphs::normalise_name;
use crate::table::grid::Grid;
use crate::table::layout::{Body, unique_name};
use crate::table::notes::{GraphNote, texts};
use crate::table::{EdgeList, Error, ReadOptions, Role, RoleChoice, Table};

/// Names for the column that names the nodes, as [`normalise_name`] gives them.
const KEY_NAMES: [&str; 6] = ["id", "node", "nodeid", "name", "vertex", "label"];
/// The most distinct integers in an attribute that is taken for the codes of categories.
const MAX_CODES: usize = 20;
/// The most true classes by which communities are also described.
const MAX_CLASSES: usize = 50;

/// The nodes that a column of names can refer to: all of them, or one kind in a two-mode list.
struct NodeIndex<'a> {
    kind: Option<&'a str>,
    rows: HashMap<&'a str, usize>,
}

/// The column of a table about the nodes that names them.
struct Key<'a> {
    column: usize,
    index: &'a NodeIndex<'a>,
    /// How many nodes the column names.
    matches: usize,
}

impl EdgeList {
    /// An index of all nodes and, in a two-mode list, one for each kind.
    fn node_indices(&self) -> Vec<NodeIndex<'_>> {
        let rows = || 0..self.nodes.rows();
        let all = rows().map(|row| (self.nodes.cell(row, 0), row)).collect();
        let mut indices = vec![NodeIndex { kind: None, rows: all }];
        for row in rows().filter(|_| self.own_columns > 1) {
            let kind = Some(self.nodes.cell(row, 1));
            let position =
                indices.iter().position(|index| index.kind == kind).unwrap_or_else(|| {
                    indices.push(NodeIndex { kind, rows: HashMap::new() });
                    indices.len() - 1
                });
            let name = self.nodes.cell(row, if self.own_columns == 3 { 2 } else { 0 });
            indices[position].rows.insert(name, row);
        }
        indices
    }

    /// Adds the columns of `about` to the nodes. A row that names no node adds a node without edges.
    pub(in crate::table) fn join(mut self, about: &Table) -> Result<Self, Error> {
        let indices = self.node_indices();
        let key = about.find_key(&indices).ok_or_else(|| Error::NoNodeNames {
            examples: (0..self.nodes.rows().min(3))
                .map(|row| self.nodes.cell(row, 0).into())
                .collect(),
        })?;
        // For each node, its row in `about`.
        let mut about_rows = vec![None; self.nodes.rows()];
        let (mut added, mut seen, mut repeated) = (Vec::new(), HashSet::new(), Vec::new());
        for row in 0..about.rows() {
            let Some(name) = about.node_name(row, key.column) else { continue };
            if !seen.insert(name.clone()) {
                repeated.push(name.into_owned());
            } else if let Some(&node) = key.index.rows.get(&*name) {
                about_rows[node] = Some(row);
            } else {
                about_rows.push(Some(row));
                added.push(name.into_owned());
            }
        }
        let mut notes = Vec::new();
        if !about.inspection.dialect.format.is_network() {
            let (column, nodes) = (about.body.names[key.column].clone(), key.index.rows.len());
            notes.push(GraphNote::JoinedNodes { column, matches: key.matches, nodes });
        }
        notes
            .extend((!repeated.is_empty()).then_some(GraphNote::RepeatedNodes { names: repeated }));
        let nodes = self.joined_table(about, &key, &about_rows, &added)?;
        let about_form = about.inspection.notes[..about.form_notes].iter().map(|note| Note {
            text: format!("in the table of nodes: {}", note.text),
            ..note.clone()
        });
        self.notes.extend(about_form.chain(nodes.style.notes(&notes)));
        Ok(Self { nodes, warnings: texts(&self.notes), ..self })
    }

    /// `about_rows` has an entry for each node, and then one for each of the `added` names.
    fn joined_table(
        &self,
        about: &Table,
        key: &Key,
        about_rows: &[Option<usize>],
        added: &[String],
    ) -> Result<Table, Error> {
        let (nodes, width) = (&self.nodes, self.nodes.columns().len());
        let is_copied = |&column: &usize| column != key.column && !about.is_row_numbers(column);
        let copied = Vec::from_iter((0..about.columns().len()).filter(is_copied));
        let mut grid = Grid::new();
        for (node, about_row) in about_rows.iter().enumerate() {
            if let Some(name) = node.checked_sub(nodes.rows()).map(|extra| added[extra].as_str()) {
                let kind = key.index.kind.unwrap_or("");
                let full_name =
                    if self.own_columns == 3 { &format!("{kind} {name}") } else { name };
                let own = [full_name.trim_start(), kind, name].into_iter().take(self.own_columns);
                own.chain(std::iter::repeat(""))
                    .take(width)
                    .try_for_each(|cell| grid.push(cell))?;
            } else {
                (0..width).try_for_each(|column| grid.push(nodes.cell(node, column)))?;
            }
            let cell = |column| about_row.map_or("", |row| about.cell(row, column));
            grid.push_record(copied.iter().map(|&column| cell(column)), node + 1)?;
        }

        let mut options = ReadOptions {
            decimal: Some(about.inspection.dialect.decimal),
            ..ReadOptions::default()
        };
        let sources = (0..width).map(|c| (nodes, c)).chain(copied.iter().map(|&c| (about, c)));
        let (mut headings, mut taken) = (Vec::new(), HashSet::new());
        for (position, (table, column)) in sources.enumerate() {
            let name = unique_name(&table.body.names[column], |name| taken.contains(name));
            taken.insert(name.clone());
            headings.push(name);
            if let Some(declared) = table.body.declared(column) {
                grid.declare(position, declared);
            }
            let column = &table.columns()[column];
            if column.role == Role::Label && column.is_chosen {
                options.roles = vec![RoleChoice::new(position, Role::Label)];
            }
        }
        options.roles.extend((0..self.own_columns).map(|own| RoleChoice::new(own, Role::Id)));
        let body = Body::from_rows(grid, Some(headings), width + copied.len(), &mut Vec::new())?;
        let dialect = nodes.inspection.dialect.clone();
        let mut joined = Table::new(body, dialect, false, &options, nodes.style, Vec::new())?;
        joined.gap_values = about.gap_values.clone();
        Ok(joined)
    }

    /// The attributes by which communities can be described, for the nodes in `rows`.
    pub(in crate::table) fn categories(&self, rows: &[usize]) -> Vec<Category> {
        let nodes = &self.nodes;
        let category = |position: usize| {
            let (column, values) = (&nodes.columns()[position], &nodes.values[position]);
            let max_levels = match column.role {
                _ if column.is_category || values.answers.is_some() => usize::MAX,
                Role::Label => MAX_CLASSES,
                _ if values.numeric && nodes.may_name_nodes(position) => {
                    MAX_CODES.min(rows.len() / 3)
                }
                _ => return None,
            };
            let category = nodes.levels(position, rows).category;
            (2..=max_levels).contains(&category.levels.len()).then_some(category)
        };
        (self.own_columns..nodes.columns().len()).filter_map(category).collect()
    }

    /// The true class of each node in `rows`, if an attribute clearly holds the classes.
    pub(in crate::table) fn classes(&self, rows: &[usize]) -> Option<Vec<Option<String>>> {
        let is_clear =
            |&c: &usize| c >= self.own_columns && !self.nodes.columns()[c].doubtful_label;
        let column = self.nodes.with_role(Role::Label).find(is_clear)?;
        Some(self.nodes.classes(column, rows.iter().copied()))
    }
}

impl Table {
    /// The column that the caller made the id, or else the one that names the most nodes.
    fn find_key<'a>(&self, indices: &'a [NodeIndex<'a>]) -> Option<Key<'a>> {
        let key = |column: usize| {
            let name = normalise_name(&self.body.names[column]);
            let is_kind =
                |index: &&NodeIndex| index.kind.is_some_and(|kind| normalise_name(kind) == name);
            let index = indices.iter().find(is_kind).unwrap_or(&indices[0]);
            let names = (0..self.rows()).filter_map(|row| self.node_name(row, column));
            let nodes: HashSet<usize> =
                names.filter_map(|name| index.rows.get(&*name).copied()).collect();
            Key { column, index, matches: nodes.len() }
        };
        let rank = |key: &Key| {
            let is_named =
                KEY_NAMES.contains(&normalise_name(&self.body.names[key.column]).as_str());
            // Row numbers match numbered nodes by chance, so they must match far more to be chosen.
            (key.matches * if self.is_row_numbers(key.column) { 1 } else { 2 }, is_named)
        };
        let best = match self.with_role(Role::Id).find(|&column| self.columns()[column].is_chosen) {
            Some(column) => Some(key(column)),
            // Of several equal maxima the last is returned, which in reverse is the leftmost.
            None => (0..self.columns().len()).rev().map(key).max_by_key(rank),
        };
        best.filter(|key| key.matches > 0)
    }

    /// Whether a column is the unnamed index that pandas and R write first.
    fn is_row_numbers(&self, column: usize) -> bool {
        let is_unnamed =
            self.body.headings.as_ref().is_some_and(|all| all[column].trim().is_empty());
        column == 0 && is_unnamed && self.values[0].is_written_as_numbers()
    }

    /// Whether `about` has one row for each of at least half of the nodes of this edge list.
    pub(super) fn is_described_by(&self, about: &Table) -> bool {
        let Ok(list) = self.edge_list() else { return false };
        let indices = list.node_indices();
        about.find_key(&indices).is_some_and(|Key { column, index, matches }| {
            let names = (0..about.rows()).filter_map(|row| about.node_name(row, column));
            let rows = names.filter(|name| index.rows.contains_key(&**name)).count();
            2 * matches >= index.rows.len() && 10 * rows <= 11 * matches
        })
    }
}
