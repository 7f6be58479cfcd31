//! Reads the tree of fields in a Parquet schema. Each leaf is a column, named by its path as in
//! `a.b`.

use super::logical::LogicalType;
use super::thrift::Struct;
use super::{damaged, unsupported};
use crate::table::source::value_text;
use crate::table::{Error, limits};

/// How a column's values are stored.
#[derive(Clone, Copy, PartialEq)]
pub enum PhysicalType {
    Bool,
    /// A little-endian integer of the given number of bytes.
    Integer(usize),
    /// An IEEE 754 float of the given number of bytes.
    Float(usize),
    /// A byte string of the given length.
    Fixed(usize),
    /// A byte string of any length.
    Bytes,
}

pub struct Leaf {
    pub path: Path,
    pub physical: PhysicalType,
    pub logical: LogicalType,
}

/// What the fields from the root down to a leaf say about the column.
#[derive(Clone, Default)]
pub struct Path {
    pub name: String,
    /// The number of optional or repeated fields on the path. An entry holds a value if its
    /// definition level equals this number.
    pub max_definition_level: u8,
    /// For each list on the path, the lowest definition level at which that list has an element.
    pub lists: Vec<u8>,
    /// Whether the column holds the keys or the values of a map.
    pub is_in_map: bool,
}

/// How a field relates to its parent. Parquet encodes a list as `name.list.element` and a map as
/// `name.key_value.key`. The names `list`, `element` and `key_value` carry no information, so only
/// a `Member` adds its name to the column's name.
#[derive(Clone, Copy, PartialEq)]
enum Nesting {
    Member,
    InList,
    InMap,
    Element,
}

/// The columns of a schema. `fields` lists the tree in depth-first order, starting at the root.
pub fn leaves<'a>(mut fields: impl Iterator<Item = Struct<'a>>) -> Result<Vec<Leaf>, Error> {
    let mut leaves = Vec::new();
    let root = fields.next().ok_or_else(invalid_schema)?;
    for _ in 0..root.size(NUM_CHILDREN).unwrap_or(0) {
        add_field(&mut fields, Path::default(), Nesting::Member, 0, &mut leaves)?;
    }
    Ok(leaves)
}

// Thrift field ids in `SchemaElement`.
const TYPE: i64 = 1;
const TYPE_LENGTH: i64 = 2;
const REPETITION: i64 = 3;
const NAME: i64 = 4;
const NUM_CHILDREN: i64 = 5;
pub const CONVERTED_TYPE: i64 = 6;
pub const SCALE: i64 = 7;
pub const LOGICAL_TYPE: i64 = 10;

/// Reads the next field with its descendants, and adds their columns to `leaves`.
fn add_field<'a>(
    fields: &mut impl Iterator<Item = Struct<'a>>,
    mut path: Path,
    nesting: Nesting,
    depth: usize,
    leaves: &mut Vec<Leaf>,
) -> Result<(), Error> {
    // Each list takes two levels of the tree.
    if depth > 2 * limits::DEPTH {
        return Err(Error::TooDeep);
    }
    let field = fields.next().ok_or_else(invalid_schema)?;
    if nesting == Nesting::Member {
        path.name.extend((depth > 0).then_some('.'));
        value_text::write_string(&mut path.name, field.binary(NAME).ok_or_else(invalid_schema)?);
    }
    // 0 is required, 1 is optional and 2 is repeated.
    match field.integer(REPETITION) {
        Some(0) | None => {}
        Some(1) => path.max_definition_level += 1,
        Some(2) => {
            path.max_definition_level += 1;
            path.lists.push(path.max_definition_level);
        }
        _ => return Err(invalid_schema()),
    }
    let children = field.size(NUM_CHILDREN).unwrap_or(0);
    if children == 0 {
        let physical = physical(field)?;
        leaves.push(Leaf { path, physical, logical: LogicalType::from_schema(field, physical)? });
        return limits::check_shape(0, leaves.len());
    }
    limits::check_name(&path.name)?;
    let logical = field
        .child(LOGICAL_TYPE)
        .and_then(Struct::union_variant)
        .map(|union_variant| union_variant.0);
    // Both kinds of type annotation use 3 for a list. A map is the logical type 2, or the converted
    // type 1 or 2.
    let nesting = match (nesting, logical, field.integer(CONVERTED_TYPE)) {
        (Nesting::InMap, ..) => Nesting::Member,
        (_, Some(3), _) | (_, _, Some(3)) => Nesting::InList,
        (_, Some(2), _) | (_, _, Some(1 | 2)) => Nesting::InMap,
        (Nesting::InList, ..) if children == 1 => Nesting::Element,
        _ => Nesting::Member,
    };
    path.is_in_map |= nesting == Nesting::InMap;
    (0..children).try_for_each(|_| add_field(fields, path.clone(), nesting, depth + 1, leaves))
}

fn physical(field: Struct) -> Result<PhysicalType, Error> {
    Ok(match field.integer(TYPE).ok_or_else(invalid_schema)? {
        0 => PhysicalType::Bool,
        1 => PhysicalType::Integer(4),
        2 => PhysicalType::Integer(8),
        3 => PhysicalType::Integer(12),
        4 => PhysicalType::Float(4),
        5 => PhysicalType::Float(8),
        6 => PhysicalType::Bytes,
        7 => PhysicalType::Fixed(
            field.size(TYPE_LENGTH).filter(|&n| n > 0).ok_or_else(invalid_schema)?,
        ),
        other => return Err(unsupported("type", other)),
    })
}

fn invalid_schema() -> Error {
    damaged("its schema cannot be read")
}

impl PhysicalType {
    /// The size of a decoded value in bytes, or `None` if the size varies.
    pub fn width(self) -> Option<usize> {
        match self {
            Self::Bool => Some(1),
            Self::Integer(width) | Self::Float(width) | Self::Fixed(width) => Some(width),
            Self::Bytes => None,
        }
    }
}
