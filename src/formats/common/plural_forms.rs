//! Finds which plural form a gettext catalogue uses for one thing, by evaluating the C expression
//! of its `Plural-Forms` header with precedence climbing. In Arabic the first form is for none.

/// No real expression is longer. It bounds the depth of the recursion too.
const LONGEST: usize = 600;

/// The binary operators, from the loosest to the tightest.
const LEVELS: [&[&str]; 6] =
    [&["||"], &["&&"], &["==", "!="], &["<=", ">=", "<", ">"], &["+", "-"], &["*", "/", "%"]];

/// The index of the form for n = 1, or 0 where the header does not tell.
pub fn form_for_one(header: &str) -> usize {
    let header: String = header.split_whitespace().collect();
    let expression = header.split(';').find_map(|part| part.strip_prefix("plural="));
    let value =
        expression.filter(|text| text.len() <= LONGEST).and_then(|mut text| conditional(&mut text));
    value.and_then(|value| value.try_into().ok()).unwrap_or(0)
}

fn take(rest: &mut &str, sign: &str) -> bool {
    rest.strip_prefix(sign).map(|after| *rest = after).is_some()
}

fn conditional(rest: &mut &str) -> Option<i64> {
    let condition = binary(rest, 0)?;
    if !take(rest, "?") {
        return Some(condition);
    }
    let then = conditional(rest).filter(|_| take(rest, ":"))?;
    let otherwise = conditional(rest)?;
    Some(if condition != 0 { then } else { otherwise })
}

fn binary(rest: &mut &str, level: usize) -> Option<i64> {
    let Some(operators) = LEVELS.get(level) else { return operand(rest) };
    let mut left = binary(rest, level + 1)?;
    while let Some(&operator) = operators.iter().find(|operator| take(rest, operator)) {
        let right = binary(rest, level + 1)?;
        left = match operator {
            "||" => (left != 0 || right != 0).into(),
            "&&" => (left != 0 && right != 0).into(),
            "==" => (left == right).into(),
            "!=" => (left != right).into(),
            "<=" => (left <= right).into(),
            ">=" => (left >= right).into(),
            "<" => (left < right).into(),
            ">" => (left > right).into(),
            "+" => left.checked_add(right)?,
            "-" => left.checked_sub(right)?,
            "*" => left.checked_mul(right)?,
            "/" => left.checked_div(right)?,
            _ => left.checked_rem(right)?,
        };
    }
    Some(left)
}

fn operand(rest: &mut &str) -> Option<i64> {
    if take(rest, "n") {
        Some(1)
    } else if take(rest, "!") {
        Some((operand(rest)? == 0).into())
    } else if take(rest, "(") {
        conditional(rest).filter(|_| take(rest, ")"))
    } else {
        let (digits, after) = rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
        *rest = after;
        digits.parse().ok()
    }
}
