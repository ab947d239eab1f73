import { names } from './builtins.js';

/**
 * What reading an extension's definitions showed. A function that is not mentioned is allowed only if it is immutable,
 * written in C and takes no text, so most of those are not listed.
 */
export interface Review {
  /** Functions that only compute from their arguments, in every overload. */
  safe?: ReadonlySet<string>;
  /** Functions of which the overloads that take text are given a table, a file or a driver's options. */
  safeWithoutText?: ReadonlySet<string>;
  /** Exceptions to all of the above, as `name` or `name(type,type)`. */
  unsafe?: ReadonlySet<string>;
  /** Its types of no fixed small size that hold nothing but numbers. */
  numericTypes?: ReadonlySet<string>;
}

const safe = (list: string): Review => ({ safe: names(list) });

const POSTGIS: Review = {
  safe: names(`
    contains_2d geography geometry geomfromewkb geomfromewkt is_contained_2d overlaps_2d overlaps_geog overlaps_nd
    postgis_type_name st_3dextent st_affine st_angle st_area st_asbinary st_asewkb st_asewkt st_asflatgeobuf st_asgeobuf
    st_asgeojson st_asgml st_ashexewkb st_askml st_aslatlontext st_asmarc21 st_asmvt st_assvg st_astext st_asx3d
    st_bdmpolyfromtext st_bdpolyfromtext st_box2dfromgeohash st_buffer st_centroid st_clusterintersecting
    st_clusterkmeans st_clusterwithin st_collect st_coveredby st_covers st_distance st_distancesphere st_dwithin
    st_extent st_force3d st_forcepolygonccw st_forcesfs st_generatepoints st_geogfromtext st_geogfromwkb
    st_geographyfromtext st_geomcollfromtext st_geomcollfromwkb st_geometryfromtext st_geomfromewkb st_geomfromewkt
    st_geomfromgeohash st_geomfromgeojson st_geomfromgml st_geomfromkml st_geomfrommarc21 st_geomfromtext
    st_geomfromtwkb st_geomfromwkb st_gmltosql st_intersection st_intersects st_isvalid st_isvalidreason st_length
    st_letters st_linefromencodedpolyline st_linefromtext st_linefromwkb st_linestringfromwkb st_longestline st_makeline
    st_makevalid st_maxdistance st_memcollect st_memunion st_mlinefromtext st_mlinefromwkb st_mpointfromtext
    st_mpointfromwkb st_mpolyfromtext st_mpolyfromwkb st_multilinefromwkb st_multilinestringfromtext
    st_multipointfromtext st_multipointfromwkb st_multipolyfromwkb st_multipolygonfromtext st_numpatches st_offsetcurve
    st_patchn st_pointfromgeohash st_pointfromtext st_pointfromwkb st_polyfromtext st_polyfromwkb st_polygon
    st_polygonfromtext st_polygonfromwkb st_polygonize st_relate st_relatematch st_rotate st_rotatex st_rotatey
    st_rotatez st_scale st_snaptogrid st_symmetricdifference st_translate st_transscale st_union st_voronoilines
    st_voronoipolygons st_wkbtosql st_wkttosql
  `),
  // A PROJ string can name a file.
  safeWithoutText: names('st_transform'),
  numericTypes: names('box2d box3d geography geometry gidx spheroid'),
};

const POSTGIS_RASTER: Review = {
  safe: names(`
    box3d geometry_contained_by_raster geometry_raster_contain geometry_raster_overlap raster_above raster_below
    raster_contain raster_contained raster_contained_by_geometry raster_eq raster_geometry_contain
    raster_geometry_overlap raster_left raster_overabove raster_overbelow raster_overlap raster_overleft
    raster_overright raster_right raster_same st_addband st_asbinary st_aspect st_asraster st_band st_bandisnodata
    st_bandmetadata st_clip st_colormap st_contains st_containsproperly st_countagg st_coveredby st_covers
    st_dfullywithin st_disjoint st_dumpvalues st_dwithin st_georeference st_grayscale st_hillshade st_intersection
    st_intersects st_iscoveragetile st_makeemptycoverage st_makeemptyraster st_minpossiblevalue st_nearestvalue
    st_neighborhood st_overlaps st_pixelascentroid st_pixelascentroids st_pixelaspoint st_pixelaspoints
    st_pixelaspolygon st_pixelaspolygons st_pixelofvalue st_rastertoworldcoord st_rastertoworldcoordx
    st_rastertoworldcoordy st_rastfromhexwkb st_rastfromwkb st_reclass st_resample st_rescale st_resize st_reskew
    st_rotation st_roughness st_samealignment st_setbandnodatavalue st_setgeoreference st_setm st_setvalue st_setvalues
    st_setz st_slope st_snaptogrid st_summary st_tile st_touches st_tpi st_transform st_tri st_union st_value st_within
    st_worldtorastercoord st_worldtorastercoordx st_worldtorastercoordy
  `),
  safeWithoutText: names(`
    st_approxcount st_approxhistogram st_approxquantile st_approxsummarystats st_asjpeg st_aspng st_count st_histogram
    st_quantile st_summarystats st_summarystatsagg st_valuecount st_valuepercent
  `),
  // These look at the server's files.
  unsafe: names(`
    st_addband(raster,int4,text,_int4,float8) st_addband(raster,text,_int4,int4,float8) st_bandfilesize
    st_bandfiletimestamp
  `),
  numericTypes: names('raster'),
};

/**
 * The reviewed extensions: PostgreSQL 15's contrib modules, PostGIS 3.3 and pgvector 0.7. Those that are left out, such
 * as dblink, pageinspect, postgis_topology and postgis_tiger_geocoder, exist to read tables, files or the server.
 */
export const REVIEWS: ReadonlyMap<string, Review> = new Map(
  Object.entries({
    address_standardizer: safe('parse_address'),
    btree_gist: safe('oid_dist'),
    citext: safe(`
      citext citext_cmp citext_eq citext_ge citext_gt citext_hash citext_hash_extended citext_larger citext_le citext_lt
      citext_ne citext_pattern_cmp citext_pattern_ge citext_pattern_gt citext_pattern_le citext_pattern_lt
      citext_smaller max min regexp_match regexp_matches regexp_replace regexp_split_to_array regexp_split_to_table
      replace split_part strpos texticlike texticnlike texticregexeq texticregexne translate
    `),
    cube: { numericTypes: names('cube') },
    earthdistance: safe('earth earth_box earth_distance gc_to_sec latitude ll_to_earth longitude sec_to_gc'),
    fuzzystrmatch: safe(`
      daitch_mokotoff difference dmetaphone dmetaphone_alt levenshtein levenshtein_less_equal metaphone soundex
      text_soundex
    `),
    hstore: safe(`
      akeys avals defined delete each exist exists_all exists_any fetchval hs_concat hs_contained hs_contains hstore
      hstore_cmp hstore_eq hstore_ge hstore_gt hstore_hash hstore_hash_extended hstore_le hstore_lt hstore_ne
      hstore_to_array hstore_to_json hstore_to_json_loose hstore_to_jsonb hstore_to_jsonb_loose hstore_to_matrix
      isdefined isexists populate_record skeys slice slice_array svals tconvert
    `),
    intagg: safe('int_array_aggregate int_array_enum'),
    intarray: { safe: names('sort'), numericTypes: names('query_int') },
    // Marked immutable, it changes a setting of the session.
    isn: { unsafe: names('isn_weak') },
    lo: safe('lo_oid'),
    ltree: safe(`
      _lt_q_regex _lt_q_rregex _ltq_extract_regex _ltq_regex _ltq_rregex _ltree_extract_isparent
      _ltree_extract_risparent _ltree_isparent _ltree_r_isparent _ltree_r_risparent _ltree_risparent _ltxtq_exec
      _ltxtq_extract_exec _ltxtq_rexec hash_ltree hash_ltree_extended index lca lt_q_regex lt_q_rregex ltq_regex
      ltq_rregex ltree2text ltree_addltree ltree_addtext ltree_cmp ltree_eq ltree_ge ltree_gt ltree_isparent ltree_le
      ltree_lt ltree_ne ltree_risparent ltree_textadd ltxtq_exec ltxtq_rexec nlevel subltree subpath text2ltree
    `),
    pg_trgm: safe(`
      show_limit show_trgm similarity similarity_dist similarity_op strict_word_similarity
      strict_word_similarity_commutator_op strict_word_similarity_dist_commutator_op strict_word_similarity_dist_op
      strict_word_similarity_op word_similarity word_similarity_commutator_op word_similarity_dist_commutator_op
      word_similarity_dist_op word_similarity_op
    `),
    pgcrypto: safe(`
      armor crypt dearmor decrypt decrypt_iv digest encrypt encrypt_iv gen_random_bytes gen_random_uuid gen_salt hmac
      pgp_armor_headers pgp_key_id pgp_pub_decrypt pgp_pub_decrypt_bytea pgp_pub_encrypt pgp_pub_encrypt_bytea
      pgp_sym_decrypt pgp_sym_decrypt_bytea pgp_sym_encrypt pgp_sym_encrypt_bytea
    `),
    postgis: POSTGIS,
    postgis_raster: POSTGIS_RASTER,
    tablefunc: safe('normal_rand'),
    timescaledb: safe('time_bucket'),
    unaccent: safe('unaccent'),
    'uuid-ossp': safe('uuid_generate_v1 uuid_generate_v1mc uuid_generate_v3 uuid_generate_v4 uuid_generate_v5'),
    vector: { numericTypes: names('halfvec sparsevec vector') },
    xml2: safe('xml_encode_special_chars xml_valid xpath_bool xpath_list xpath_nodeset xpath_number xpath_string'),
  }),
);
