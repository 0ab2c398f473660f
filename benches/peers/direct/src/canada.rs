//! The types of `canada.jsonm`.

use jsony::Jsony;
use structio::Structio;

use crate::field::{Checked, Map, Text};

/// A GeoJSON feature collection.
#[derive(Default, Jsony, Structio)]
#[jsony(Json)]
#[structio(json)]
pub struct Root<'a> {
    #[jsony(rename = "type")]
    #[structio(rename = "type")]
    kind: CollectionTag,
    features: Vec<Feature<'a>>,
}

#[derive(Default, Jsony, Structio)]
#[jsony(Json)]
#[structio(json)]
enum CollectionTag {
    #[default]
    FeatureCollection,
}

#[derive(Default, Jsony, Structio)]
#[jsony(Json)]
#[structio(json)]
struct Feature<'a> {
    #[jsony(rename = "type")]
    #[structio(rename = "type")]
    kind: FeatureTag,
    properties: Map<Text<'a>>,
    geometry: Geometry,
}

#[derive(Default, Jsony, Structio)]
#[jsony(Json)]
#[structio(json)]
enum FeatureTag {
    #[default]
    Feature,
}

#[derive(Jsony, Structio)]
#[jsony(Json, tag = "type", content = "coordinates")]
#[structio(json, tag = "type")]
enum Geometry {
    Point(Point),
    LineString(LineString),
    Polygon(Polygon),
    MultiPolygon(MultiPolygon),
}

/// structio reads into a value that exists.
impl Default for Geometry {
    fn default() -> Self {
        Self::Point(Point::default())
    }
}

type Position = (f64, f64);
type Rings = Vec<Vec<Position>>;

#[derive(Default, Jsony, Structio)]
#[jsony(Json, transparent)]
#[structio(json)]
#[repr(transparent)]
struct Point {
    coordinates: Position,
}

#[derive(Default, Jsony, Structio)]
#[jsony(Json, transparent)]
#[structio(json)]
#[repr(transparent)]
struct LineString {
    coordinates: Vec<Position>,
}

#[derive(Default, Jsony, Structio)]
#[jsony(Json, transparent)]
#[structio(json)]
#[repr(transparent)]
struct Polygon {
    coordinates: Rings,
}

#[derive(Default, Jsony, Structio)]
#[jsony(Json, transparent)]
#[structio(json)]
#[repr(transparent)]
struct MultiPolygon {
    coordinates: Vec<Rings>,
}

impl Checked for Root<'_> {
    fn is_valid(&self) -> bool {
        let is_position = |(x, y): &Position| x.abs() <= 180.0 && y.abs() <= 90.0;
        let is_line =
            |line: &[Position], least| line.len() >= least && line.iter().all(is_position);
        let is_polygon = |rings: &Rings| !rings.is_empty() && rings.iter().all(|it| is_line(it, 4));
        self.features.iter().all(|feature| match &feature.geometry {
            Geometry::Point(point) => is_position(&point.coordinates),
            Geometry::LineString(line) => is_line(&line.coordinates, 2),
            Geometry::Polygon(polygon) => is_polygon(&polygon.coordinates),
            Geometry::MultiPolygon(polygons) => polygons.coordinates.iter().all(is_polygon),
        })
    }
}
