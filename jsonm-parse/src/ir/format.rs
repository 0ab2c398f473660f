//! The named formats of strings.

/// A named string format.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Format {
    /// RFC 9562 text form, in either case.
    Uuid,
    /// RFC 3339 `full-date`.
    Date,
    /// RFC 3339 `date-time`.
    DateTime,
    /// HTML's valid e-mail address, which is `email` in a `.jsonm` file.
    Email,
    /// RFC 3986 `URI`.
    Uri,
    /// A dotted quad with no leading zeros.
    Ipv4,
    /// RFC 4291 text form.
    Ipv6,
    /// RFC 3339 `full-time`.
    Time,
    /// RFC 3339 `duration`.
    Duration,
    /// RFC 5321 `Mailbox`, which is `email` in a schema.
    Mailbox,
    /// RFC 1123 host name, whose `xn--` labels are valid by RFC 5891.
    Hostname,
    /// RFC 3986 `URI-reference`.
    UriReference,
    /// RFC 3987 `IRI`.
    Iri,
    /// RFC 3987 `IRI-reference`.
    IriReference,
    /// RFC 6570 `URI-Template`.
    UriTemplate,
    /// RFC 6901 `json-pointer`.
    JsonPointer,
    /// A number of levels up, then a JSON Pointer or `#`.
    RelativeJsonPointer,
    /// The syntax of an ECMA-262 regular expression.
    Regex,
    /// RFC 4648 base64 with its padding, which is OpenAPI's `byte`.
    Base64,
}

impl Format {
    /// The formats that a `.jsonm` file can name.
    pub const IN_JSONM: [Self; 7] =
        [Self::Uuid, Self::Date, Self::DateTime, Self::Email, Self::Uri, Self::Ipv4, Self::Ipv6];

    /// The formats that a schema can name.
    pub const IN_SCHEMAS: [Self; 18] = [
        Self::Uuid,
        Self::Date,
        Self::DateTime,
        Self::Uri,
        Self::Ipv4,
        Self::Ipv6,
        Self::Time,
        Self::Duration,
        Self::Mailbox,
        Self::Hostname,
        Self::UriReference,
        Self::Iri,
        Self::IriReference,
        Self::UriTemplate,
        Self::JsonPointer,
        Self::RelativeJsonPointer,
        Self::Regex,
        Self::Base64,
    ];

    /// The format that a schema's `format` keyword names, if it is one of strings that is checked.
    pub fn from_schema_name(name: &str) -> Option<Self> {
        Self::IN_SCHEMAS.into_iter().find(|format| format.schema_name() == Some(name))
    }

    /// Its name in a schema, unless no format there has quite its meaning.
    pub fn schema_name(self) -> Option<&'static str> {
        Some(match self {
            Self::Uuid => "uuid",
            Self::Date => "date",
            Self::DateTime => "date-time",
            Self::Email => return None,
            Self::Uri => "uri",
            Self::Ipv4 => "ipv4",
            Self::Ipv6 => "ipv6",
            Self::Time => "time",
            Self::Duration => "duration",
            Self::Mailbox => "email",
            Self::Hostname => "hostname",
            Self::UriReference => "uri-reference",
            Self::Iri => "iri",
            Self::IriReference => "iri-reference",
            Self::UriTemplate => "uri-template",
            Self::JsonPointer => "json-pointer",
            Self::RelativeJsonPointer => "relative-json-pointer",
            Self::Regex => "regex",
            Self::Base64 => "byte",
        })
    }

    /// Its keyword in a `.jsonm` file, if it has one. The runtime tests it with `is_` and this name.
    pub fn name(self) -> &'static str {
        match self {
            Self::Uuid => "uuid",
            Self::Date => "date",
            Self::DateTime => "datetime",
            Self::Email => "email",
            Self::Uri => "uri",
            Self::Ipv4 => "ipv4",
            Self::Ipv6 => "ipv6",
            Self::Time => "time",
            Self::Duration => "duration",
            Self::Mailbox => "mailbox",
            Self::Hostname => "hostname",
            Self::UriReference => "uri_reference",
            Self::Iri => "iri",
            Self::IriReference => "iri_reference",
            Self::UriTemplate => "uri_template",
            Self::JsonPointer => "json_pointer",
            Self::RelativeJsonPointer => "relative_json_pointer",
            Self::Regex => "regex",
            Self::Base64 => "base64",
        }
    }

    /// A short noun phrase for the strings that have it.
    pub fn describe(self) -> &'static str {
        match self {
            Self::Uuid => "a UUID",
            Self::Date => "a date (YYYY-MM-DD)",
            Self::DateTime => "an RFC 3339 date and time",
            Self::Email => "an e-mail address",
            Self::Uri => "a URI",
            Self::Ipv4 => "an IPv4 address",
            Self::Ipv6 => "an IPv6 address",
            Self::Time => "an RFC 3339 time with an offset",
            Self::Duration => "an RFC 3339 duration, such as P1DT12H",
            Self::Mailbox => "an e-mail address",
            Self::Hostname => "a host name",
            Self::UriReference => "a URI or a relative reference",
            Self::Iri => "an IRI",
            Self::IriReference => "an IRI or a relative reference",
            Self::UriTemplate => "a URI template",
            Self::JsonPointer => "a JSON Pointer",
            Self::RelativeJsonPointer => "a relative JSON Pointer",
            Self::Regex => "an ECMA-262 regular expression",
            Self::Base64 => "base64 text",
        }
    }
}
