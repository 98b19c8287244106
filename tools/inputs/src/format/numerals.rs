//! Numbers as judges write them: `-12`, but neither `+12` nor `012`.

pub fn integer(token: &[u8]) -> Option<i64> {
    let digits = token.strip_prefix(b"-").unwrap_or(token);
    if digits.is_empty() || (digits[0] == b'0' && token.len() > 1) {
        return None;
    }
    Some(sign_of(token) * digits.iter().try_fold(0, append_digit)?)
}

/// A decimal with at most so many places, in units of the last: `1.5` is 150 for two places.
pub fn units(token: &[u8], places: u32) -> Option<i64> {
    let unsigned = token.strip_prefix(b"-").unwrap_or(token);
    let mut parts = unsigned.splitn(2, |&byte| byte == b'.');
    let whole = integer(parts.next()?).filter(|&whole| whole >= 0)?;
    let fraction = parts.next().unwrap_or_default();
    let padding = std::iter::repeat_n(&b'0', (places as usize).checked_sub(fraction.len())?);
    Some(sign_of(token) * fraction.iter().chain(padding).try_fold(whole, append_digit)?)
}

fn sign_of(token: &[u8]) -> i64 {
    if token.starts_with(b"-") {
        -1
    } else {
        1
    }
}

fn append_digit(value: i64, digit: &u8) -> Option<i64> {
    value.checked_mul(10)?.checked_add(char::from(*digit).to_digit(10)?.into())
}

/// The reverse of [`units`]. Unless it `is_padded`, final zeros go.
pub fn decimal(units: i64, places: u32, is_padded: bool) -> String {
    let (scale, sign) = (10u64.pow(places), if units < 0 { "-" } else { "" });
    let (whole, part) = (units.unsigned_abs() / scale, units.unsigned_abs() % scale);
    let text = format!("{sign}{whole}.{part:0width$}", width = places as usize);
    if is_padded {
        text
    } else {
        text.trim_end_matches('0').trim_end_matches('.').into()
    }
}

/// For a format's text: `2e5` for 200000.
pub fn short(value: i64) -> String {
    let digits = value.to_string();
    let start = digits.trim_end_matches('0');
    match digits.len() - start.len() {
        zeros @ 4.. if start.trim_start_matches('-').len() == 1 => format!("{start}e{zeros}"),
        _ => digits,
    }
}
