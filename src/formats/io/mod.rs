//! Bytes and text: unpacking, decoding, streams of lines and of XML, limits, and atomic writing.
//!
//! It knows no format.

pub mod atomic;
pub mod bytes;
pub mod cells;
pub mod containment;
pub mod decode;
pub mod entities;
pub mod file_name;
pub mod limits;
pub mod lines;
pub mod standard_input;
pub mod xml;
pub mod xml_writer;
