//! The types of `canada.jsonm`.

use serde::Deserialize;

use crate::field::{Map, Text};

/// A GeoJSON feature collection.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Root<'a> {
    r#type: CollectionTag,
    #[serde(borrow)]
    features: Vec<Feature<'a>>,
}

#[derive(Deserialize)]
enum CollectionTag {
    FeatureCollection,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Feature<'a> {
    r#type: FeatureTag,
    #[serde(borrow)]
    properties: Map<'a, Text<'a>>,
    geometry: Geometry,
}

#[derive(Deserialize)]
enum FeatureTag {
    Feature,
}

/// Adjacently tagged, so that serde buffers the coordinates only when they come before the tag.
#[derive(Deserialize)]
#[serde(deny_unknown_fields, tag = "type", content = "coordinates")]
enum Geometry {
    Point(Position),
    LineString(Line),
    Polygon(Polygon),
    MultiPolygon(Vec<Polygon>),
}

type Position = (Longitude, Latitude);

checked!(Longitude(f64), |degrees| (-180.0..=180.0).contains(&degrees));
checked!(Latitude(f64), |degrees| (-90.0..=90.0).contains(&degrees));
checked!(Line(Vec<Position>), |positions| positions.len() >= 2);
checked!(Ring(Vec<Position>), |positions| positions.len() >= 4);
checked!(Polygon(Vec<Ring>), |rings| !rings.is_empty());
