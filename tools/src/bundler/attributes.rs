//! proconio's two attributes, written out. Nothing moves to another line.

use super::source::{Attributed, Source};
use syn::spanned::Spanned;
use syn::{AttrStyle, Attribute, Fields};

pub const FASTOUT: &str = "fastout";
pub const DERIVE_READABLE: &str = "derive_readable";

/// At the top of a function, this sends its `print!` and `println!` through one buffer, which is
/// flushed however the function returns.
pub const FASTOUT_PRELUDE: &str = "let __stdout = ::std::io::stdout(); \
    #[allow(unused)] let mut __out = ::std::io::BufWriter::with_capacity(1 << 16, __stdout.lock()); \
    #[allow(unused)] macro_rules! print { ($($t:tt)*) => {{ use ::std::io::Write as _; write!(__out, $($t)*).unwrap(); }} } \
    #[allow(unused)] macro_rules! println { ($($t:tt)*) => {{ use ::std::io::Write as _; writeln!(__out, $($t)*).unwrap(); }} }";

/// `meaning` gives the name that an attribute's last segment was imported from. Says whether
/// anything now needs the stand-in.
pub fn write_out(source: &mut Source, meaning: impl Fn(&str) -> String) -> bool {
    let find = |attributes: &[Attribute], name: &str| {
        let is_it = |attribute: &&Attribute| {
            attribute
                .path()
                .segments
                .last()
                .is_some_and(|last| meaning(&last.ident.to_string()) == name)
        };
        attributes.iter().find(is_it).cloned()
    };
    let mut needs_stand_in = false;
    for item in source.attributed.clone() {
        match item {
            Attributed::Function(attributes, body)
                if let Some(attribute) = find(&attributes, FASTOUT) =>
            {
                let inner = attributes
                    .iter()
                    .rfind(|attribute| matches!(attribute.style, AttrStyle::Inner(_)));
                let top =
                    inner.map_or(body.brace_token.span.open(), Spanned::span).byte_range().end;
                source.remove(&attribute);
                source.replace(top..top, format!(" {FASTOUT_PRELUDE}"));
            }
            Attributed::Struct(item)
                if let Some(attribute) = find(&item.attrs, DERIVE_READABLE) =>
            {
                source.remove(&attribute);
                make_readable(source, &item);
                needs_stand_in = true;
            }
            _ => {}
        }
    }
    needs_stand_in
}

/// Each field gets the type that its marker reads as, and the struct reads them in order.
fn make_readable(source: &mut Source, item: &syn::ItemStruct) {
    const SOURCE: &str = "crate::proconio::source";
    let mut values = String::new();
    for (index, field) in item.fields.iter().enumerate() {
        let written =
            source.text_of(&field.ty).replace('\n', " ").replace("proconio::", "crate::proconio::");
        let label = field.ident.as_ref().map_or(index.to_string(), ToString::to_string);
        values += &format!("{label}: <{written} as {SOURCE}::Readable>::read(source), ");
        source.replace(
            field.ty.span().byte_range(),
            format!("<{written} as {SOURCE}::Readable>::Output"),
        );
    }
    let (name, end) = (&item.ident, item.span().byte_range().end);
    let source_name = if matches!(item.fields, Fields::Unit) { "_" } else { "source" };
    source.replace(end..end, format!(
        " impl {SOURCE}::Readable for {name} {{ type Output = Self; \
         fn read<R: ::std::io::BufRead, S: {SOURCE}::Source<R>>({source_name}: &mut S) -> Self {{ {name} {{ {values}}} }} }}"
    ));
}
