//! Formats numbers for messages.

/// A count with commas between its thousands: `12,345`.
pub fn number(count: impl std::fmt::Display) -> String {
    let mut text = count.to_string();
    (1..text.len()).rev().skip(2).step_by(3).for_each(|at| text.insert(at, ','));
    text
}
