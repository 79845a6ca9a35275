//! What several views draw. Each widget names itself for screen readers, and all text of the
//! user's goes through [`Text`] or [`field`], which know about right-to-left scripts.

mod bidi;
mod examples;
mod field;
mod headword_list;
mod keys;
mod pack_offer;
mod parameters;
mod path;
mod small;
mod table;
mod text;

pub use examples::Examples;
pub use field::{
    cursor_to_end, field, language_field, log_field, part_of_speech, search_field, submitted,
    text_area,
};
pub use headword_list::HeadwordList;
pub(super) use keys::hold_keys;
pub use keys::{DECISION_KEYS, DIGITS, copy_pressed, decision_keys, headword_keys, pressed};
pub use pack_offer::{PackOffer, PackStatuses};
pub use parameters::{method_form, parameter_form};
pub use path::{PathField, PathKind};
pub use small::{
    caption, choose, confidence_bar, copyable, counted, empty, error_card, form_menu, need_draft,
    number, primary, progress_bar, sentence, share_bar, slider, split, verdict_mark,
};
pub use table::{Column, Row, Table, scroll_rows};
pub use text::Text;
