//! Recognises files that people try and that are not read, to refuse them with a remedy.

use crate::{Error, Result};

/// Names the formats that people try and that are not read.
pub fn refuse_unsupported(head: &[u8]) -> Result<()> {
    let (what, remedy) = match head {
        [0xfd, b'7', b'z', ..]
        | [b'7', b'z', 0xbc, ..]
        | [0x28, 0xb5, 0x2f, 0xfd, ..]
        | [b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..] => {
            ("packed by other means than gzip or zip", "Unpack it first.")
        }
        _ if head.get(257..262) == Some(b"ustar") && head.contains(&0) => {
            ("a tar archive", "Unpack it first.")
        }
        _ => return Ok(()),
    };
    Err(Error::new(format!("it is {what}")).with_remedy(remedy))
}

/// Refuses a file that no binary format has claimed, though its extension is that of one. It is
/// often a web server's error page, which must not be read as the document.
pub fn refuse_misnamed(extension: &str) -> Result<()> {
    let format = match extension {
        "pdf" => "PDF",
        "rtf" => "RTF",
        "epub" => "EPUB",
        "docx" | "pptx" | "odt" | "ods" | "sdltm" => extension,
        _ => return Ok(()),
    };
    Err(Error::new(format!("it is damaged, or is no {format} file: it does not begin like one"))
        .with_remedy("Copy it again, or give it the extension of what it is."))
}
