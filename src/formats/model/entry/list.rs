//! Several texts in one cell of a table, parted by broken bars. A bar in a text is doubled.

const BAR: char = '¦';

/// Joins texts so that [`split_list`] gives them back, the empty ones too.
pub fn join_list<S: AsRef<str>>(items: impl IntoIterator<Item = S>) -> String {
    let escaped: Vec<_> = items.into_iter().map(|item| item.as_ref().replace(BAR, "¦¦")).collect();
    escaped.join(" ¦ ")
}

/// The texts of a cell, trimmed. An empty cell has none.
pub fn split_list(cell: &str) -> Vec<String> {
    if cell.trim().is_empty() {
        return Vec::new();
    }
    let (mut items, mut item) = (Vec::new(), String::new());
    let mut chars = cell.chars().peekable();
    while let Some(c) = chars.next() {
        if c == BAR && chars.next_if_eq(&BAR).is_none() {
            items.push(std::mem::take(&mut item));
        } else {
            item.push(c);
        }
    }
    items.iter().chain([&item]).map(|item| item.trim().to_owned()).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bars_and_empty_texts_come_back_from_a_trimmed_cell() {
        let items = ["", "a ¦ b", "¦", "", "c¦", ""];
        assert_eq!(split_list(join_list(items).trim()), items);
    }
}
