//! The table reader, for JavaScript.
