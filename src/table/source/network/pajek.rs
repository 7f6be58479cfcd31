//! Reads Pajek's networks (`.net`) and projects (`.paj`). The partitions and vectors of a project
//! become attributes of the nodes.

use super::Network;
use crate::table::source::split::lines;
use crate::table::wording::{grouped, quoted};
use crate::table::{Error, limits};

/// The shapes that may follow a vertex's coordinates. Unlike all other words there, a shape has no
/// value after it.
const SHAPES: [&str; 9] =
    ["ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman"];

/// What the lines below a heading such as `*Edges` hold.
#[derive(Clone, Copy, PartialEq)]
enum Section {
    Skipped,
    Vertices,
    /// One edge on each line.
    Edges,
    /// A vertex and all its neighbours on each line.
    Lists,
    /// A matrix, of which this many entries have been read.
    Matrix(usize),
    /// One value for each vertex, from the vertex in `row` on.
    Values {
        column: usize,
        row: usize,
    },
}

struct Parser {
    network: Network,
    section: Section,
    line: usize,
    /// In a two-mode network, the number of vertices of the first kind. Otherwise 0.
    first_mode: usize,
}

pub fn read(text: &str) -> Result<Network, Error> {
    let network = Network::new("Pajek file");
    let mut parser = Parser { network, section: Section::Skipped, line: 0, first_mode: 0 };
    for line in lines(text).map(str::trim) {
        parser.line += 1;
        if let Some(heading) = line.strip_prefix('*') {
            parser.end_section()?;
            parser.heading(heading)?;
            if parser.network.has_more_networks {
                break;
            }
        } else if !line.is_empty() && !line.starts_with(['%', '#']) {
            parser.data_line(line)?;
        }
    }
    parser.end_section()?;
    Ok(parser.network)
}

/// Splits a line at spaces, except for those within double quotes.
fn words(mut line: &str) -> impl Iterator<Item = &str> {
    std::iter::from_fn(move || {
        line = line.trim_start();
        let (word, rest) = match line.strip_prefix('"') {
            Some(text) => text.split_once('"').unwrap_or((text, "")),
            None if line.is_empty() => return None,
            None => line.split_once(char::is_whitespace).unwrap_or((line, "")),
        };
        line = rest;
        Some(word)
    })
}

fn is_number(word: &&str) -> bool {
    word.parse::<f64>().is_ok()
}

impl Parser {
    fn heading(&mut self, heading: &str) -> Result<(), Error> {
        let (keyword, rest) = heading.split_once(char::is_whitespace).unwrap_or((heading, ""));
        let (keyword, has_vertices) = (keyword.to_ascii_lowercase(), self.network.nodes.len() > 0);
        self.network.is_directed |= keyword.starts_with("arcs");
        self.section = match keyword.as_str() {
            "network" => {
                self.network.has_more_networks = has_vertices;
                Section::Skipped
            }
            // A partition or a vector repeats the number of vertices below its own heading.
            "vertices" if has_vertices => match self.section {
                Section::Values { .. } | Section::Skipped => self.section,
                _ => return Err(self.fault("starts a second list of vertices")),
            },
            "vertices" => {
                self.add_vertices(rest)?;
                Section::Vertices
            }
            "edges" | "arcs" => Section::Edges,
            "edgeslist" | "arcslist" => Section::Lists,
            "matrix" => Section::Matrix(0),
            "partition" | "vector" => {
                let name = rest.trim().trim_matches('"');
                let name = name.trim_end_matches(".clu").trim_end_matches(".vec");
                let column =
                    self.network.nodes.column(if name.is_empty() { &keyword } else { name })?;
                Section::Values { column, row: 0 }
            }
            "permutation" | "cluster" | "hierarchy" => Section::Skipped,
            _ => return Err(self.fault(&format!("has the unknown heading {}", quoted(heading)))),
        };
        Ok(())
    }

    /// Adds the vertices that a heading counts. They exist even if no line describes them.
    fn add_vertices(&mut self, counts: &str) -> Result<(), Error> {
        let mut counts = words(counts).map(|word| word.parse::<usize>().ok());
        let count = counts.next().flatten();
        let count = count.ok_or_else(|| self.fault("does not give the number of vertices"))?;
        limits::check_shape(count, 1)?;
        self.first_mode = counts.next().flatten().filter(|&first| first < count).unwrap_or(0);
        (1..=count)
            .try_for_each(|id| self.network.nodes.add(self.line, &[&id.to_string()]).map(drop))
    }

    /// The number of rows and of columns of a matrix. That of a two-mode network has a row for each
    /// vertex of the first kind, and a column for each of the second.
    fn matrix_shape(&self) -> (u64, u64) {
        let (all, first) = (self.network.nodes.len() as u64, self.first_mode as u64);
        (if first == 0 { all } else { first }, all - first)
    }

    fn end_section(&self) -> Result<(), Error> {
        let (rows, columns) = self.matrix_shape();
        match self.section {
            Section::Matrix(entries) if entries as u64 != rows * columns => Err(self.fault(
                &format!("ends a {rows} × {columns} matrix after {} entries", grouped(entries)),
            )),
            _ => Ok(()),
        }
    }

    fn data_line(&mut self, line: &str) -> Result<(), Error> {
        let mut words = words(line).peekable();
        match self.section {
            Section::Skipped => {}
            Section::Vertices => {
                let row = self.vertex(words.next())? - 1;
                let label = words.next().unwrap_or("");
                self.network.nodes.set_named(row, "label", label)?;
                while words.next_if(is_number).is_some() {}
                while let Some(key) = words.find(|word| !SHAPES.contains(word)) {
                    self.network.nodes.set_named(row, key, words.next().unwrap_or(""))?;
                }
            }
            Section::Edges => {
                // In a network with several relations, a line may start with one, as in `2:`.
                words.next_if(|word| word.ends_with(':'));
                let ends = [self.vertex(words.next())?, self.vertex(words.next())?];
                self.add_edge(ends, words.next().filter(is_number))?;
            }
            Section::Lists => {
                let from = self.vertex(words.next())?;
                words.try_for_each(|to| self.add_edge([from, self.vertex(Some(to))?], None))?;
            }
            Section::Matrix(mut entries) => {
                let columns = self.matrix_shape().1.max(1) as usize;
                for word in words {
                    let fault =
                        || self.fault(&format!("has {} in a matrix of numbers", quoted(word)));
                    if word.parse::<f64>().map_err(|_| fault())? != 0.0 {
                        let to = self.first_mode + entries % columns;
                        self.add_edge([entries / columns + 1, to + 1], Some(word))?;
                    }
                    entries += 1;
                }
                self.section = Section::Matrix(entries);
            }
            Section::Values { row, .. } if row == self.network.nodes.len() => {
                return Err(self.fault("has one value more than the network has vertices"));
            }
            Section::Values { column, row } => {
                self.network.nodes.set(row, column, line)?;
                self.section = Section::Values { column, row: row + 1 };
            }
        }
        Ok(())
    }

    /// The number of a vertex, counted from 1.
    fn vertex(&self, word: Option<&str>) -> Result<usize, Error> {
        let (word, count) = (word.unwrap_or(""), self.network.nodes.len());
        word.parse().ok().filter(|number| (1..=count).contains(number)).ok_or_else(|| {
            self.fault(&format!("has {} for a vertex from 1 to {}", quoted(word), grouped(count)))
        })
    }

    fn add_edge(&mut self, [from, to]: [usize; 2], weight: Option<&str>) -> Result<(), Error> {
        let row = self.network.edges.add(self.line, &[&from.to_string(), &to.to_string()])?;
        weight.map_or(Ok(()), |weight| self.network.edges.set_named(row, "weight", weight))
    }

    fn fault(&self, fault: &str) -> Error {
        self.network.fault(self.line, fault)
    }
}
