//! Picks the media type from which a body is read.

use mime::Mime;

use crate::{
    Lint,
    front::schema::{
        registry::Schema,
        tree::{Json, Member},
    },
    source::Report,
    words::code,
};

/// The entry of the `content` of `holder` that its body is read from.
pub(super) fn json_media<'h>(report: &mut Report, holder: &'h Schema) -> Option<&'h Member> {
    let content = holder.json.get("content")?.members();
    // The choice decides released types, so it stays as it was made. A better one is warned of.
    let essence = |it: &Member| it.key.split(';').next().unwrap_or_default().trim().to_lowercase();
    let plain = content.iter().find(|it| essence(it) == "application/json");
    let chosen = plain.or_else(|| content.iter().find(|it| essence(it).ends_with("+json")));

    let ranked =
        content.iter().filter_map(|it| Some((json_rank(&it.key.trim().parse().ok()?)?, it)));
    let schema = |it: &Member| it.value.get("schema").and_then(Json::to_value);
    if let Some((rank, best)) = ranked.min_by_key(|(rank, _)| *rank)
        && chosen.is_none_or(|chosen| rank == 0 && schema(chosen) != schema(best))
    {
        let message = match chosen {
            Some(chosen) => format!("this body is read from {}, not from this", code(&chosen.key)),
            None => format!("{} is JSON, but this body gets no module", code(&best.key)),
        };
        let warning = holder.origin(best.key_span.clone()).diagnostic(message);
        let help = "list a plain `application/json` first; `--edition 2` reads this as it is";
        report.warn(Lint::MediaType, warning.with_help(help));
    }
    chosen
}

/// How plainly `media` is JSON, if it is: 0 for `application/json` with no parameters but `charset`.
fn json_rank(media: &Mime) -> Option<u8> {
    let is_json = media.subtype() == mime::JSON;
    if is_json && media.type_() == mime::APPLICATION && media.suffix().is_none() {
        return Some(media.params().any(|(name, _)| name != mime::CHARSET).into());
    }
    (media.suffix() == Some(mime::JSON) || (is_json && media.type_() == mime::APPLICATION))
        .then_some(2)
}
