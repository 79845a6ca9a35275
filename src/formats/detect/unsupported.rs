//! Recognises files that people try and that are not read, to refuse them with a remedy.

use crate::{Error, Result};

/// Names the formats that people try and that are not read.
pub fn refuse_unsupported(head: &[u8]) -> Result<()> {
    let (what, remedy) = match head {
        [b'%', b'P', b'D', b'F', b'-', ..] => ("a PDF", "Save its text as docx or plain text."),
        [0xd0, 0xcf, 0x11, 0xe0, ..] => (
            "an older Office file, or has a password",
            "Save it as docx or xlsx, with no password.",
        ),
        [b'{', b'\\', b'r', b't', b'f', ..] => ("RTF", "Save it as docx."),
        [0xfd, b'7', b'z', ..]
        | [b'7', b'z', 0xbc, ..]
        | [0x28, 0xb5, 0x2f, 0xfd, ..]
        | [b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..] => {
            ("packed by other means than gzip or zip", "Unpack it first.")
        }
        _ if head.get(257..262) == Some(b"ustar") && head.contains(&0) => {
            ("a tar archive", "Unpack it first.")
        }
        _ if head.starts_with(b"SQLite format") => ("a database", "Export it as TMX or TBX."),
        _ => return Ok(()),
    };
    Err(Error::new(format!("it is {what}")).with_remedy(remedy))
}
