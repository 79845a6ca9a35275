//! What several views draw. Each widget names itself for screen readers, and all text of the
//! user's goes through [`Text`] or [`field`], which know about right-to-left scripts.

mod bidi;
mod choices;
mod entry_preview;
mod examples;
mod field;
mod headword_list;
mod keys;
mod kwic;
mod log_field;
mod pack_offer;
mod parameters;
mod path;
mod segment_list;
mod segment_pair;
mod small;
mod table;
mod text;

pub use choices::{Choices, pick_list};
pub use entry_preview::entry_preview;
pub use examples::Examples;
pub use field::{
    cursor_to_end, field, language_field, search_field, search_field_keeping, submitted, text_area,
};
pub use headword_list::HeadwordList;
pub(super) use keys::hold_keys;
pub use keys::{
    DECISION_KEYS, DIGITS, concordance_key, copy_pressed, decision_keys, headword_keys, pressed,
    row_keys,
};
pub use kwic::kwic;
pub use log_field::{LogField, log_field};
pub use pack_offer::{PackOffer, PackStatuses};
pub use parameters::{method_form, parameter_form};
pub use path::{PathField, PathKind};
pub use segment_list::{SegmentList, SegmentRows, origin_link};
pub use segment_pair::{SegmentPair, Selection};
pub use small::{
    caption, choose, choose_shown_as, confidence_bar, copyable, counted, empty, error_card,
    form_menu, key_button, need_draft, number, primary, progress_bar, sentence, share_bar, slider,
    split, verdict_mark,
};
pub use table::{Column, Row, Table, scroll_rows};
pub use text::Text;
