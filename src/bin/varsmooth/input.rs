//! The input file, and the flags that say how to read it.

use std::fs::File;
use std::io::{self, Read};
use std::panic;
use std::path::{Path, PathBuf};

use clap::Args;
use varsmooth::table::{
    ColumnRef, Decimal, Missing, ReadOptions, Role, RoleChoice, Separator, Table, limits,
};

use crate::failure::Failure;

const READING: &str = "Reading (guessed unless given)";
const COLUMNS: &str = "Columns (each a name, a position from 1, or a range such as 3-7)";

#[derive(Args)]
pub struct Input {
    /// The table: delimited text, a workbook, ARFF, JSON, Parquet, npy, a sparse matrix, GraphML, GEXF,
    /// GML or Pajek, which may be inside a gzip or zip file. Use - for standard input
    pub file: PathBuf,

    /// The text encoding, such as utf-8, windows-1252 or shift_jis
    #[arg(long, value_name = "NAME", help_heading = READING)]
    encoding: Option<String>,
    /// The separator between cells: comma, semicolon, tab, pipe or spaces
    #[arg(long, value_name = "NAME", value_parser = separator, help_heading = READING)]
    separator: Option<Separator>,
    /// The decimal mark: point or comma
    #[arg(long, value_name = "MARK", value_parser = decimal, help_heading = READING)]
    decimal: Option<Decimal>,
    /// The line that holds the column names, counted from 1, or 0 for no header
    #[arg(long, value_name = "LINE", help_heading = READING)]
    header: Option<usize>,
    /// The sheet of a workbook, by name or position; or a file in a zip, or a list in JSON, by name
    #[arg(long, help_heading = READING)]
    sheet: Option<String>,
    /// Swap rows and columns, for a file that has one column for each sample
    #[arg(long, help_heading = READING)]
    transpose: bool,
    /// Fill gaps from the most similar rows or with the column's median, or drop their rows
    #[arg(long, value_name = "similar|median|drop", default_value = "similar", value_parser = missing, help_heading = READING)]
    missing: Missing,
    /// Further values that count as gaps, such as 99,-9
    #[arg(long, value_name = "VALUE,…", value_delimiter = ',', allow_hyphen_values = true, help_heading = READING)]
    na_values: Vec<String>,

    /// The column of true classes, used only for scores
    #[arg(long, value_name = "COLUMN", help_heading = COLUMNS)]
    labels: Option<String>,
    /// Use only these columns as features
    #[arg(long, value_name = "COLUMN,…", value_delimiter = ',', help_heading = COLUMNS)]
    features: Vec<String>,
    /// Use these columns as features in addition to the guessed ones; categories are made one-hot
    #[arg(long, value_name = "COLUMN,…", value_delimiter = ',', help_heading = COLUMNS)]
    include: Vec<String>,
    /// Turn each of these columns into one 0/1 feature for each of its values
    #[arg(long, value_name = "COLUMN,…", value_delimiter = ',', help_heading = COLUMNS)]
    one_hot: Vec<String>,
    /// Use these columns as the names of the rows, not as features
    #[arg(long, value_name = "COLUMN,…", value_delimiter = ',', help_heading = COLUMNS)]
    id: Vec<String>,
    /// Do not cluster on these columns
    #[arg(long, value_name = "COLUMN,…", value_delimiter = ',', help_heading = COLUMNS)]
    ignore: Vec<String>,
}

impl Input {
    /// Reads the table. Its notes are left for the caller to print.
    pub fn read(&self) -> Result<Table, Failure> {
        read_file(&self.file, &self.options())
    }

    /// Reads a list of edges, and the table about its nodes from a `sheet` of the file `nodes`. The
    /// label and the id are columns of the nodes.
    pub fn read_with_nodes(
        &self,
        nodes: &Path,
        sheet: Option<&str>,
    ) -> Result<(Table, Table), Failure> {
        if is_standard_input(&self.file) && is_standard_input(nodes) {
            return Err(Failure::usage(
                "the edges and --nodes cannot both come from standard input; give one as a file",
            ));
        }
        let (mut edge_options, mut node_options) = (self.options(), ReadOptions::default());
        (node_options.roles, edge_options.roles) = std::mem::take(&mut edge_options.roles)
            .into_iter()
            .partition(|choice| matches!(choice.role, Role::Label | Role::Id));
        node_options.sheet = sheet.map(String::from);
        node_options.encoding.clone_from(&self.encoding);
        node_options.na_values.clone_from(&self.na_values);
        Ok((read_file(&self.file, &edge_options)?, read_file(nodes, &node_options)?))
    }

    fn options(&self) -> ReadOptions {
        let references = |columns: &[String]| -> Vec<ColumnRef> {
            columns.iter().map(|column| column.as_str().into()).collect()
        };
        let mut options = ReadOptions::default();
        options.encoding.clone_from(&self.encoding);
        options.separator = self.separator;
        options.decimal = self.decimal;
        options.header = self.header;
        options.sheet.clone_from(&self.sheet);
        options.transpose = self.transpose;
        options.missing = self.missing;
        options.na_values.clone_from(&self.na_values);
        options.features = references(&self.features);
        options.one_hot = references(&self.one_hot);
        // A column's last role wins. The label comes last, so that it is never a feature.
        for (columns, role) in [
            (self.include.as_slice(), Role::Feature),
            (self.ignore.as_slice(), Role::Ignored),
            (self.id.as_slice(), Role::Id),
            (self.labels.as_slice(), Role::Label),
        ] {
            options
                .roles
                .extend(columns.iter().map(|column| RoleChoice::new(column.as_str(), role)));
        }
        options
    }
}

fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Reads a table. A failure starts with the file's name.
fn read_file(path: &Path, options: &ReadOptions) -> Result<Table, Failure> {
    let name = if is_standard_input(path) { Path::new("standard input") } else { path };
    let table = read_bytes(path).and_then(|bytes| read_quietly(&bytes, options));
    table.map_err(|failure| failure.about(&name.display()))
}

fn read_bytes(path: &Path) -> Result<Vec<u8>, Failure> {
    let (source, size): (Box<dyn Read>, u64) = if is_standard_input(path) {
        (Box::new(io::stdin()), 0)
    } else {
        let file = File::open(path)?;
        let size = file.metadata()?.len();
        (Box::new(file), size)
    };
    limits::check_size(size)?;
    // A pipe has no known size. Read one byte past the limit, so that the reader can refuse it.
    let mut bytes = Vec::with_capacity(size as usize);
    source.take(limits::BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Reads a table without printing panic messages. The workbook library can panic on a damaged file;
/// the reader turns that into an error, and only the error should be shown.
fn read_quietly(bytes: &[u8], options: &ReadOptions) -> Result<Table, Failure> {
    let previous_hook = panic::take_hook();
    panic::set_hook(Box::new(|_| {}));
    let outcome = panic::catch_unwind(|| Table::read(bytes, options));
    panic::set_hook(previous_hook);
    Ok(outcome.map_err(|cause| {
        let text = cause.downcast_ref::<String>().map(String::as_str);
        let cause =
            text.or(cause.downcast_ref::<&str>().copied()).unwrap_or("no reason").escape_debug();
        Failure::input(format!(
            "the table reader failed with an internal error ({cause}); please report this bug, and \
             try saving the data as CSV"
        ))
    })??)
}

fn separator(text: &str) -> Result<Separator, &'static str> {
    match text {
        "comma" | "," => Ok(Separator::Comma),
        "semicolon" | ";" => Ok(Separator::Semicolon),
        "tab" | "\t" | "\\t" => Ok(Separator::Tab),
        "pipe" | "|" => Ok(Separator::Pipe),
        "spaces" | "space" | " " => Ok(Separator::Spaces),
        _ => Err("it must be comma, semicolon, tab, pipe or spaces"),
    }
}

fn decimal(text: &str) -> Result<Decimal, &'static str> {
    match text {
        "point" | "." => Ok(Decimal::Point),
        "comma" | "," => Ok(Decimal::Comma),
        _ => Err("it must be point or comma"),
    }
}

fn missing(text: &str) -> Result<Missing, &'static str> {
    match text {
        "similar" => Ok(Missing::Similar),
        "median" => Ok(Missing::Median),
        "drop" => Ok(Missing::Drop),
        _ => Err("it must be similar, median or drop"),
    }
}
