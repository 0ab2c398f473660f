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
        self.words().1
    }

    /// Its keyword in a `.jsonm` file, if it has one. The runtime tests it with `is_` and this name.
    pub fn name(self) -> &'static str {
        self.words().0
    }

    /// A short noun phrase for the strings that have it.
    pub fn describe(self) -> &'static str {
        self.words().2
    }

    /// Its name, its name in a schema, and its description.
    fn words(self) -> (&'static str, Option<&'static str>, &'static str) {
        match self {
            Self::Uuid => ("uuid", Some("uuid"), "a UUID"),
            Self::Date => ("date", Some("date"), "a date (YYYY-MM-DD)"),
            Self::DateTime => ("datetime", Some("date-time"), "an RFC 3339 date and time"),
            Self::Email => ("email", None, "an e-mail address"),
            Self::Uri => ("uri", Some("uri"), "a URI"),
            Self::Ipv4 => ("ipv4", Some("ipv4"), "an IPv4 address"),
            Self::Ipv6 => ("ipv6", Some("ipv6"), "an IPv6 address"),
            Self::Time => ("time", Some("time"), "an RFC 3339 time with an offset"),
            Self::Duration => {
                ("duration", Some("duration"), "an RFC 3339 duration, such as P1DT12H")
            }
            Self::Mailbox => ("mailbox", Some("email"), "an e-mail address"),
            Self::Hostname => ("hostname", Some("hostname"), "a host name"),
            Self::UriReference => {
                ("uri_reference", Some("uri-reference"), "a URI or a relative reference")
            }
            Self::Iri => ("iri", Some("iri"), "an IRI"),
            Self::IriReference => {
                ("iri_reference", Some("iri-reference"), "an IRI or a relative reference")
            }
            Self::UriTemplate => ("uri_template", Some("uri-template"), "a URI template"),
            Self::JsonPointer => ("json_pointer", Some("json-pointer"), "a JSON Pointer"),
            Self::RelativeJsonPointer => {
                ("relative_json_pointer", Some("relative-json-pointer"), "a relative JSON Pointer")
            }
            Self::Regex => ("regex", Some("regex"), "an ECMA-262 regular expression"),
            Self::Base64 => ("base64", Some("byte"), "base64 text"),
        }
    }
}
