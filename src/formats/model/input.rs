//! A file or folder that the user named.

use std::fmt;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use serde::{Deserialize, Serialize};

use super::separator::Separator;
use crate::formats::io::decode::encoding_named;
use crate::text::Lang;
use crate::{Error, Result};

/// A file or folder to read: `LANG=PATH` for one language, or a path that holds several.
///
/// Corrections follow the path, as in `terms.csv:encoding=windows-1252:columns=-,de,en`.
/// The path `-` is standard input.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Input {
    /// Where it is.
    pub path: PathBuf,
    /// Its language, if it holds only one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub language: Option<Lang>,
    /// Its encoding, such as `windows-1252`, where the guess is wrong.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub encoding: Option<String>,
    /// What parts its columns, where the guess is wrong.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub separator: Option<Separator>,
    /// Whether the table's first row names its columns, where the guess is wrong.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub header: Option<bool>,
    /// The language of each column, in place of what the file says; `None` leaves a column out.
    /// The columns of a file that is no table are its languages, in the order they first appear.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub columns: Vec<Option<Lang>>,
    /// The one sheet of a workbook to read.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub sheet: Option<String>,
    /// Whether plain text is one running document, and not one segment a line.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub document: bool,
}

impl Input {
    /// A file that holds several languages, such as a TMX or a table.
    pub fn new(path: impl Into<PathBuf>) -> Self {
        Self {
            path: path.into(),
            language: None,
            encoding: None,
            separator: None,
            header: None,
            columns: Vec::new(),
            sheet: None,
            document: false,
        }
    }

    /// A file with one segment a line, or a folder of documents, in one language.
    pub fn in_language(language: Lang, path: impl Into<PathBuf>) -> Self {
        Self { language: Some(language), ..Self::new(path) }
    }

    /// Takes `correction` if it has the form `name=value` with a known name, and says if it did.
    fn correct(&mut self, correction: &str) -> Result<bool> {
        let Some((name, value)) = correction.split_once('=') else { return Ok(false) };
        let yes = || match value {
            "yes" | "true" => Ok(true),
            "no" | "false" => Ok(false),
            _ => Err(Error::new(format!("{name} takes yes or no, not “{value}”"))),
        };
        match name {
            "encoding" => self.encoding = Some(encoding_named(value)?.name().to_owned()),
            "separator" => self.separator = Some(value.parse()?),
            "header" => self.header = Some(yes()?),
            "document" => self.document = yes()?,
            "sheet" => self.sheet = Some(value.to_owned()),
            "columns" => {
                let language = |code: &str| (!matches!(code, "" | "-")).then(|| code.parse());
                self.columns = value
                    .split(',')
                    .map(|code| language(code).transpose())
                    .collect::<Result<_>>()?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }
}

impl FromStr for Input {
    type Err = Error;

    fn from_str(mut text: &str) -> Result<Self> {
        let mut input = Self::new("");
        while let Some((before, correction)) = text.rsplit_once(':')
            && !Path::new(text).exists()
            && input.correct(correction)?
        {
            text = before;
        }
        if let Some((language, path)) = text.split_once('=')
            && !Path::new(text).exists()
            && !language.contains(['/', '\\', '.'])
        {
            (input.language, text) = (Some(language.parse()?), path);
        }
        // A shell leaves the ~ of en=~/file as it is.
        let below_home =
            Path::new(text).strip_prefix("~").ok().filter(|_| !Path::new(text).exists());
        let in_home = below_home.and_then(|rest| Some(dirs::home_dir()?.join(rest)));
        Ok(Self { path: in_home.unwrap_or_else(|| text.into()), ..input })
    }
}

impl fmt::Display for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.language.iter().try_for_each(|language| write!(f, "{language}="))?;
        write!(f, "{}", self.path.display())?;
        let yes = |value| if value { "yes" } else { "no" }.to_owned();
        let columns: Vec<_> =
            self.columns.iter().map(|column| column.as_ref().map_or("-", Lang::as_str)).collect();
        let corrections = [
            ("encoding", self.encoding.clone()),
            ("separator", self.separator.map(|separator| separator.name().to_owned())),
            ("header", self.header.map(yes)),
            ("columns", (!columns.is_empty()).then(|| columns.join(","))),
            ("sheet", self.sheet.clone()),
            ("document", self.document.then(|| yes(true))),
        ];
        (corrections.into_iter())
            .filter_map(|(name, value)| Some((name, value?)))
            .try_for_each(|(name, value)| write!(f, ":{name}={value}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn corrections_follow_the_path_and_print_as_they_parse() {
        let text =
            "de=C:\\a:b.csv:encoding=windows-1250:separator=semicolon:header=no:columns=-,de,en";
        let input: Input = text.parse().unwrap();
        assert_eq!(input.path, Path::new("C:\\a:b.csv"));
        assert_eq!((input.header, input.columns.len()), (Some(false), 3));
        assert_eq!(input.to_string(), text);
        assert!("a.csv:encoding=klingon".parse::<Input>().is_err());
    }
}
