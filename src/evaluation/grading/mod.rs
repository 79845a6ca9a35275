//! Translators grade a sample of pairs, as in Sahlgren and Karlgren (2005, section 7).
//!
//! A [`Sample`] is drawn from a draft and handed out as a spreadsheet. The grades that come back
//! add up to a [`Report`] on precision and on how far the graders agree.

mod grade;
mod precision;
mod report;
mod sample;
mod sheet;

pub use grade::{Grade, Grades, Remark};
pub use precision::{Corrected, USABLE_MARGIN};
pub use report::{Agreement, Report, Tally};
pub use sample::{Design, Pair, Pool, Sample};
pub use sheet::{Marked, read_sheet, write_sheet};
