# R's side of rds.test.ts: Rscript rds.R FOLDER writes maps there, as GeoPackages and as R files.
# test/fixtures/sections.rds is a copy of its plain.rds.
suppressMessages(library(sf))
setwd(commandArgs(trailingOnly = TRUE)[1])

# A grid of sections whose borders wave, with `steps` vertices on each side.
sections <- function(columns, rows, steps) {
  along <- (seq_len(steps) - 1) / steps
  st_sfc(crs = 6372, lapply(seq_len(columns * rows) - 1, function(at) {
    u <- at %% columns + c(along, rep(1, steps), 1 - along, rep(0, steps), 0)
    v <- at %/% columns + c(rep(0, steps), along, rep(1, steps), 1 - along, 0)
    st_polygon(list(cbind(2790000 + 1000 * u + 90 * sin(5 * v), 820000 + 1000 * v + 90 * sin(7 * u))))
  }))
}
save_both <- function(map, name) {
  saveRDS(map, paste0(name, ".rds"))
  st_write(map, paste0(name, ".gpkg"), "map", quiet = TRUE, layer_options = "SPATIAL_INDEX=NO")
}

places <- c("Coyoac\u00e1n", "Tl\u00e1huac", "\u00d1u")
map <- st_sf(
  seccion = 1:6, # A compact sequence.
  clave = as.character(c(1, 2.5, 1e5, 123456, NA, 1e-4)), # Text that is still stored as numbers.
  poblacion = sort(c(1998, 852, 12409, 40, 3005, 700)), # A wrapped vector.
  municipio = factor(rep(places, 2), levels = c("Unused", rev(places))),
  nombre = c(places[1], iconv(places[2], "UTF-8", "latin1"), NA, "NA", "", " x "),
  tipo = factor(c("urbana", NA, "rural", "rural", NA, "urbana")),
  lista = c(7L, NA, -1L, 0L, 2L, 3L),
  parte = c(0.25, NA, 1, 2, 3, 4),
  capital = c(TRUE, FALSE, NA, TRUE, TRUE, FALSE),
  fecha = as.Date(c("2020-03-15", NA, "1969-12-31", "2023-01-01", "2023-01-02", "2023-01-03")),
  geometry = sections(3, 2, 1)
)
saveRDS(map, "gzip-3.rds")
saveRDS(map, "plain-3.rds", compress = FALSE)

# Reading this table must neither run the code that it carries, nor stumble over it.
carrier <- map
attr(carrier, "code") <- compiler::cmpfun(function(x, y = 2) if (x > y) file.create("ran") else sapply(x, function(z) z))
attr(attr(carrier, "code"), "srcref") <- NULL
attr(carrier, "scope") <- new.env(hash = FALSE)
delayedAssign("later", file.create("ran"), assign.env = attr(carrier, "scope"))
attr(carrier, "others") <- list(y ~ x, sum, 1i, as.raw(1), asNamespace("stats"), new("externalptr"))
saveRDS(carrier, "plain.rds", compress = FALSE)

saveRDS(map, "gzip-2.rds", version = 2)
saveRDS(map, "plain-2.rds", version = 2, compress = FALSE)
saveRDS(st_as_sf(tibble::as_tibble(map)), "tibble.rds")
saveRDS(as.data.frame(map), "data-frame.rds")
saveRDS(st_cast(map, "MULTIPOLYGON"), "multipolygons.rds")
saveRDS(st_zm(map, drop = FALSE, what = "Z"), "heights.rds")
saveRDS(cbind(map, centre = st_sfc(rep(list(st_point(c(0, 0))), 6))), "two-geometries.rds")
saveRDS(st_set_crs(map, NA), "no-crs.rds")
old <- map
attr(old$geometry, "crs") <- structure(list(epsg = 6372L, proj4string = "+proj=lcc"), class = "crs")
saveRDS(old, "old-crs.rds")
save_both(map, "map")

save_both(st_sf(id = 1:4, geometry = st_as_sfc(c(
  "POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (1 1, 1 2, 2 2, 1 1))",
  "GEOMETRYCOLLECTION (POINT (1 1), MULTIPOLYGON (((9 0, 12 0, 9 9, 9 0)), ((20 0, 21 0, 20 1, 20 0))))",
  "POLYGON EMPTY",
  "CURVEPOLYGON (COMPOUNDCURVE (CIRCULARSTRING (0 0, -4.5 4.5, 0 9), (0 9, 0 0)))"
), crs = 6372)), "mixed")

# As many sections as the State of Mexico has.
save_both(st_sf(seccion = 1:6400, poblacion = 1000 + 1:6400 %% 977, municipio = factor(0:6399 %/% 160), geometry = sections(80, 80, 10)), "large")

saveRDS(map, "bzip2.rds", compress = "bzip2")
saveRDS(map, "xz.rds", compress = "xz")
saveRDS(map, "ascii.rds", ascii = TRUE)
save(map, file = "workspace.RData")
writeBin(serialize(map, NULL, xdr = FALSE), "native.rds")
saveRDS(st_drop_geometry(map), "table.rds")
saveRDS(st_geometry(map), "geometries.rds")
saveRDS(list(map), "list.rds")
saveRDS(setClass("SpatialPolygonsDataFrame", representation(data = "data.frame"))(), "sp.rds")
