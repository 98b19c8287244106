//! The limits on time and memory, in the languages of the large judges.

const TIME: [&str; 6] = [
    "time limit",
    "ограничение по времени",
    "ограничение времени",
    "時間制限",
    "时间限制",
    "時間限制",
];
const MEMORY: [&str; 6] = [
    "memory limit",
    "ограничение по памяти",
    "ограничение памяти",
    "メモリ制限",
    "内存限制",
    "空间限制",
];
/// The starts of each unit's names. Of two that start alike, the longer comes first.
const SECONDS: [(&str, f64); 2] = [("ms milli мс 毫秒", 1e-3), ("s с 秒", 1.0)];
const MEGABYTES: [(&str, f64); 3] = [("m м", 1.0), ("g г", 1024.0), ("k к", 1.0 / 1024.0)];
/// A number stands within so many letters of its label.
const REACH: usize = 24;

/// The `page` is in lower case.
pub fn seconds(page: &str) -> Option<f64> {
    amount(page, TIME, &SECONDS)
}

pub fn megabytes(page: &str) -> Option<u64> {
    amount(page, MEMORY, &MEGABYTES).map(|size| size as u64)
}

fn amount(page: &str, labels: [&str; 6], units: &[(&str, f64)]) -> Option<f64> {
    let after_a_label = |text: &str| {
        let (start, _) = text.char_indices().take(REACH).find(|(_, c)| c.is_ascii_digit())?;
        let len = text[start..].find(|c: char| !c.is_ascii_digit() && !"./,".contains(c))?;
        let (numbers, rest) = text[start..].split_at(len);
        // `2000/1000 MS` is for Java and for the rest. A comma parts thousands, or in Russian tenths.
        let number = numbers.rsplit('/').next()?;
        let has_thousands = number.rsplit(',').next()?.len() == 3;
        let number: f64 = number.replace(',', if has_thousands { "" } else { "." }).parse().ok()?;
        let is_named =
            |names: &str| names.split(' ').any(|name| rest.trim_start().starts_with(name));
        let (_, scale) = units.iter().find(|(names, _)| is_named(names))?;
        Some(number * scale).filter(|&amount| amount > 0.0)
    };
    let mut places = labels.into_iter().flat_map(|label| page.match_indices(label));
    places.find_map(|(at, label)| after_a_label(&page[at + label.len()..]))
}
