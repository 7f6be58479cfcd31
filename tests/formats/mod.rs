//! The formats other than delimited text and workbooks. The Python scripts here write the files.

mod archives;
mod damage;
mod json;
mod matrices;
mod networks;
mod pandas;
mod samples;
mod scipy;
mod support;
mod types;
mod wrong_files;
