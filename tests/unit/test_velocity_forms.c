/* Every form of one small file must give exactly the same observations, and no warning. */
#include "support/velocities.h"

#include <string.h>

enum { ROWS = 3 };

static const double times[ROWS] = {2455197.75, 2455230.625, 2455590.5625};
static const double velocities[ROWS] = {-12.3, 1045.67, 8.0};
static const double sigmas[ROWS] = {1.1, 2.345, 3.0};

#define ROWS_WITH(gap, end)                                                                        \
    "2455197.75" gap "-12.3" gap "1.1" end "2455230.625" gap "1045.67" gap "2.345" end             \
    "2455590.5625" gap "8" gap "3" end
#define COMMAS ROWS_WITH(",", "\n")
#define SPACES ROWS_WITH(" ", "\n")
#define TABS ROWS_WITH("\t", "\n")
#define KILOMETRES                                                                                 \
    "2455197.75 -0.0123 0.0011\n2455230.625 1.04567 0.002345\n2455590.5625 8e-3 3e-3\n"
/* With the uncertainty first, a header that went unnoticed would show. */
#define REORDERED(gap)                                                                             \
    "1.1" gap "2455197.75" gap "-12.3\n2.345" gap "2455230.625" gap "1045.67\n3" gap               \
    "2455590.5625" gap "8\n"
#define DATED(first, second, third) first ",-12.3,1.1\n" second ",1045.67,2.345\n" third ",8,3\n"

static void check_form(const char *content, const char *options) {
    const reading got = read_content(content, options);
    if (!CHECK(got.status == GAMC_OK && got.data.count == ROWS && got.data.instrument_count == 1,
               "%s\ngave %s", content, got.said)) {
        return;
    }
    bool same = !strstr(got.said, "warning");
    for (size_t i = 0; i < ROWS; i++) {
        same = same && got.data.time[i] == times[i] && got.data.velocity[i] == velocities[i] &&
               got.data.sigma[i] == sigmas[i];
    }
    CHECK(same, "%s\ngave %s", content, got.said);
}

#define CHECK_FORMS(...)                                                                           \
    for (const char *const *form = (const char *const[]){__VA_ARGS__, NULL}; *form; form++) {      \
        check_form(*form, "");                                                                     \
    }

static void separators_and_quotes(void) {
    CHECK_FORMS(COMMAS, SPACES, TABS, ROWS_WITH(";", "\r\n"), ROWS_WITH(", ", "\r"),
                ROWS_WITH(" | ", "\n"), ROWS_WITH("   ", " \n\n"), ROWS_WITH(",", ",,\n"),
                ROWS_WITH(" & ", " \\\\\n"), ROWS_WITH("\u00A0", "\n"), ROWS_WITH(" \t", "\t\n"),
                "t\trv\terr\n" ROWS_WITH("\t\t", "\n"), "t\t\trv\terr\n" TABS, "t rv err\n" TABS,
                "t\trv\terr\n" SPACES,
                "2455197.75\t-12.3 1.1\n2455230.625\t\t1045.67\t2.345\n2455590.5625 8 3",
                "\"t\",\"rv\",\"err\"\n\"2455197.75\",\"-12.3\",\"1.1\"\n"
                "'2455230.625', '1045.67', '2.345'\n=\"2455590.5625\",'8,3\n",
                "\"t,rv,err\"\n\"2455197.75,-12.3,1.1\"\n\"2455230.625,1045.67,2.345\"\n"
                "\"2455590.5625,8,3\"\n",
                "| t | rv | err |\n|---|--:|:--|\n| 2455197.75 | -12.3 | 1.1 |\n"
                "| 2455230.625 | 1045.67 | 2.345 |\n| 2455590.5625 | 8 | 3 |\n",
                "2455197.75 -12.3 ± 1.1\n2455230.625 1045.67 ± 2.345\n2455590.5625 8 +/- 3\n");
}

static void ways_to_write_numbers(void) {
    CHECK_FORMS("t;rv;err\n2455197,75;-12,3;1,1\n2455230,625;1045,67;2,345\n2455590,5625;8;3\n",
                "2455197,75 -12,3 1,1\n2455230,625 1045,67 2,345\n2455590,5625 8 3\n",
                "2455197,75\t-12,3\t1,1\n2455230,625\t1045,67\t2,345\n2455590,5625\t8\t3\n",
                ("\"2455197,75\",\"-12,3\",\"1,1\"\n\"2455230,625\",\"1045,67\",\"2,345\"\n"
                 "\"2455590,5625\",8,3\n"),
                "2.455.197,75;-12,3;1,1\n2.455.230,625;1.045,67;2,345\n2.455.590,5625;8;3\n",
                "2 455 197,75;-12,3;1,1\n2 455 230,625;1 045,67;2,345\n2 455 590,5625;8;3\n",
                "2,455,197.75\t-12.3\t1.1\n2,455,230.625\t1,045.67\t2.345\n2,455,590.5625\t8\t3\n",
                "2.45519775D+06 −12.3 .11e1\n2455230.625 +1045.67 2345E-3\n2455590.5625 8. 03\n");
}

#define PAIRS(gap, sign)                                                                           \
    "2455197.75" gap "-12.3" sign "1.1\n2455230.625" gap "1045.67" sign "2.345\n2455590.5625" gap  \
    "8" sign "3\n"

static void pasted_from_a_paper(void) {
    CHECK_FORMS("BJD RV\n" PAIRS(" ", " ± "), "BJD RV\n" PAIRS(" ", "±"), PAIRS(" ", "±"),
                "BJD RV err\n" PAIRS(" ", "±"), "BJD RV ± err\n" PAIRS("  ", " ±"),
                "BJD,RV (m/s)\n" PAIRS(",", " ± "), "BJD;RV+/-err\n" PAIRS(";", "+/-"),
                "BJD\tRV\n(d)\t(m/s)\n" PAIRS("\t", " +or- "), PAIRS(",", " +- "),
                "RV (km/s)\tFWHM\tBJD\n-0.0123 ± 0.0011\t7.1 ± 0.1\t2455197.75\n"
                "1.04567 ± 0.002345\t7.2 ± 0.1\t2455230.625\n0.008 ± 0.003\t7 ± 1\t2455590.5625\n",
                "2455197.75\u2003\u201012.3\u20021.1\n2455230.625\u20031045.67\u200A2.345\n"
                "2455590.5625\u20038\u20023\n",
                "2 455 197,75\t-12,3\t1,1\n2 455 230,625\t1 045,67\t2,345\n2 455 590,5625\t8\t3\n",
                "BJD & RV & err \\\\\n2\\,455\\,197.75 & -12.3 & 1.1 \\\\\n"
                "2\\,455\\,230.625 & 1045.67 & 2.345 \\\\\n2\\,455\\,590.5625 & 8 & 3 \\\\\n",
                "Date BJD RV err\n2010 Jan 1 2455197.75 -12.3 1.1\n"
                "2010 Feb 3 2455230.625 1045.67 2.345\n29 Jan 2011 2455590.5625 8 3\n",
                "CCF RV Err. [m/s],Time [BJD],CCF RV [m/s]\n" REORDERED(","));
}

static void markup_changes_no_number(void) {
    static const char *const cells[][2] = {{"\\textminus{}12.3", "\\hphantom{$-$}8"},
                                           {"\\textminus 12.3", "\\phm{$-$}8"},
                                           {"\\textendash12.3", "\\phantom{{-}1}8"},
                                           {"$-$12.3\\tablefootmark{1}", "8\\tnote{2}"},
                                           {"\\textbf{-12.3}", "8\\textsuperscript{3}"},
                                           {"\\textcolor{red}{-12.3}", "\\hspace{1em}8"}};
    for (size_t i = 0; i < sizeof cells / sizeof *cells; i++) {
        check_form(TEXT("BJD & RV & err \\\\\n2455197.75 & %s & 1.1 \\\\\n"
                        "2455230.625 & 1045.67 & 2.345 \\\\\n2455590.5625 & %s & 3 \\\\\n",
                        cells[i][0], cells[i][1]),
                   "");
    }
}

static void columns_listed_in_comments(void) {
    CHECK_FORMS(
        "# Column 1: RV error (m/s)\n# Column 2: BJD\n# Column 3: RV (m/s)\n" REORDERED(" "),
        "#  1 e_RV  Its error [m/s]\n#  2 BJD   Date [d]\n#  3 RV    Velocity\n" REORDERED(" "),
        "# 1. From Keck\n# col1 = sigma\n# col2 = JD\n# col3 = Radial velocity\n" REORDERED(","),
        "# (1) BJD\n# (2) RV [km/s], barycentric\n# (3) error\n" KILOMETRES,
        "# 1. From Keck\n# 2. Binned\n# 3. Not corrected\n" SPACES);
}

static void titles_and_comments(void) {
    CHECK_FORMS("51 Peg b\n\n" SPACES, "Radial velocity data\n" SPACES, "HD 1234,,\n,,\n" COMMAS,
                "# RV time series\n" SPACES, "# Keck RV points\n" SPACES, "sep=,\n" COMMAS,
                "# time and velocity\n% by us\n// too\n" SPACES "# end\n",
                "# vsini = 2 km/s, RV of HD 1\n" SPACES, "\"# a star, bright\",,\n" COMMAS,
                "My fine star\nerr t rv\n" REORDERED(" "), "Mass,1.05,\nerr,t,rv\n" REORDERED(","),
                "err,t,rv\n# one, two, three\n\n" REORDERED(","), ROWS_WITH(" ", " # cloudy\n"),
                ROWS_WITH(",", " # 2 clouds\n"), "# err t rv\n" REORDERED(" "),
                "#err,t,rv\n# made by a script\n" REORDERED(","),
                "A title here\n# Columns: err, t, rv\n" REORDERED(" "),
                "# t rv err\n" ROWS_WITH(" ", " 7.5\n"));
}

static void usual_names(void) {
    static const char *const headers[] = {"SVRAD,JDB,VRAD",
                                          "errvel,time,mnvel",
                                          "e_RV,HJD,RV",
                                          "RV_err,BJD_TDB,RV",
                                          "sigma,Epoch,Velocity",
                                          "dRV,JD,RV",
                                          "RV Error,Time,RV",
                                          "err (m/s),t (d),v (m/s)",
                                          "σ,t,v",
                                          "E_RVC,BJD,RVC",
                                          "yerr,x,y",
                                          "rv_err_ms,bjd,rv_ms",
                                          "e(RV),Julian Date,RV",
                                          "e_RV_nzp,BJD,RV_nzp",
                                          "Uncertainty,Date,Radial Velocity"};
    for (size_t i = 0; i < sizeof headers / sizeof *headers; i++) {
        check_form(TEXT("%s\n%s", headers[i], REORDERED(",")), "");
    }
    CHECK_FORMS("RV error Julian date Radial velocity\n" REORDERED(" "),
                "err (m s^-1) BJD [d] RV [m / s]\n" REORDERED(" "),
                "Error of RV  Time (BJD)  RV\n" REORDERED("  "));
}

static void index_and_extra_columns(void) {
    CHECK_FORMS(
        ",err,t,rv\n7,3,2455590.5625,8\n2,1.1,2455197.75,-12.3\n"
        "4,2.345,2455230.625,1045.67\n",
        "1 2455197.75 -12.3 1.1\n2 2455230.625 1045.67 2.345\n3 2455590.5625 8 3\n",
        "\"t\" \"rv\" \"err\"\n\"1\" 2455197.75 -12.3 1.1\n\"2\" 2455230.625 1045.67 2.345\n"
        "\"3\" 2455590.5625 8 3\n",
        "   t rv err tel air\n9 2455197.75 -12.3 1.1 a dry\n2 2455230.625 1045.67 2.345 a dry\n"
        "5 2455590.5625 8 3 a dry\n",
        "t rv err tel\n1 2455197.75 -12.3 1.1 Keck I\n2 2455230.625 1045.67 2.345 Keck I\n"
        "3 2455590.5625 8 3 Keck I\n",
        "t rv err tel\n" ROWS_WITH(" ", " Keck I\n"),
        "t,rv,err,fwhm,err,berv,svalue\n" ROWS_WITH(",", ",7.1,0.01,-3,\n"),
        "t,rv,err,note\n2455197.75,-12.3,1.1,\"moon, \"\"bright\"\"\nand low\"\n"
        "2455230.625,1045.67,2.345\n2455590.5625,8,3,5\" seeing\n",
        "t,rv,err,note\n2455197.75,-12.3,1.1,\"\n2455230.625,1045.67,2.345,\"\n"
        "2455590.5625,8,3,\n",
        "t rv err note\n2455197.75 -12.3 1.1 seeing over 2 arcsec\n"
        "2455230.625 1045.67 2.345\n2455590.5625 8 3\n",
        "           t  fwhm      rv   err\n  2455197.75   7.1   -12.3   1.1\n"
        " 2455230.625       1045.67 2.345\n2455590.5625   7.2       8     3\n",
        "star,t,rv,err\nHD 1,2455197.75,-12.3,1.1\nHD 1,2455230.625,1045.67,2.345\n"
        "HD 1,2455590.5625,8,3\n");
}

static void archives_and_libraries(void) {
    CHECK_FORMS(
        "svrad\trjd\tvrad\n-----\t---\t----\n" REORDERED("\t"),
        "\\begin{deluxetable}{ccc}\n\\tablecaption{Velocities of HD 1}\n"
        "\\tablehead{\\colhead{BJD} & \\colhead{RV} & \\colhead{$\\sigma_{\\rm RV}$}\\\\ "
        "\\colhead{} & \\colhead{(km\\,s$^{-1}$)} & "
        "\\colhead{$\\mathrm{m\\,s^{-1}}$}}\n\\startdata\n"
        "2455197.75 & $-$0.0123 & 1.1 \\\\\n2455230.625 & \\phs1.04567 & 2.345 \\\\[2pt] % moon\n"
        "2455590.5625 & 0.008 & 3\n\\enddata\n\\end{deluxetable}\n",
        "BJD & RV $\\pm$ error \\\\\n\\hline\n2455197.75 & $-12.3 \\pm 1.1$ \\\\\n"
        "2455230.625 & $1045.67 \\pm 2.345$ \\\\\n2455590.5625 & $8 \\pm 3$ \\\\\n",
        "#Title: Velocities\n#---Details of Columns:\n    Note       (a4)    Star [ucd=meta.id]\n"
        "    BJD (d)    (F12.4) Date\n    RV (km/s)  (F8.5)  [-1/2] Velocity (1)\n"
        "    e_RV (m/s) (F5.3)  Uncertainty in RV\n---- ------------ -------- -----\n"
        "                           e_\n                  RV       RV (m\nNote BJD (d)      (km/s) "
        "  /s)\n"
        "---- ------------ -------- -----\nHD 1 2455197.7500 -0.01230 1.100\n"
        "     2455230.6250  1.04567 2.345\nHD1 2455590.5625 0.008 3\n---- ------------ -------- "
        "-----\n",
        "HD,_tab3_3,dRV,e_dRV\n1,2455197.75,-12.3,1.1\n1,2455230.625,1045.67,2.345\n1,2455590.5625,"
        "8,3\n",
        "BJD,RV,e_RV,f_RV,BJD_DRS\n" ROWS_WITH(",", ",0,2455000.5\n"),
        "svrad\tjdb\tvrad\n10N\tN\tN\n" REORDERED("\t"),
        "\\STAR_ID = \"A star\"\n\\ a comment\n"
        "| Star |          BJD | Radial_Velocity | Radial_Velocity_Uncertainty |\n"
        "| char |       double |          double |                      double |\n"
        "|      |         days |            km/s |                         m/s |\n"
        "| null |         null |            null |                        null |\n"
        "  HD 1     2455197.75           -0.0123                           1.1\n"
        "          2455230.625           1.04567                         2.345\n"
        "  HD 1   2455590.5625             0.008                             3\n",
        "#RESOURCE=yCat_1\n#Column\tRV\t(F8.4)\tRadial velocity\t[ucd=spect]\n"
        "recno;BJD;RV;e_RV\n ;d;km/s;m/s\n--------;-----;---;---\n"
        "   1;2455197.75; -0.0123;1.1\n   2;2455230.625;1.04567;2.345\n   3;2455590.5625;0.008;3\n",
        "Title: Velocities\nTable: HD 1\n=========\nByte-by-byte Description of file: t1.txt\n"
        "---------\n   Bytes Format Units   Label  Explanations\n---------\n"
        "   1- 12 F12.4  d       BJD    Barycentric Julian date, which takes\n"
        "                               2 lines to explain\n"
        "  13- 20 F8.5   km/s    RV     Velocity\n      22 A1     ---     n_RV   Note (1)\n"
        "  24- 28 F5.3   m/s   e_RV     Uncertainty\n---------\nNote (1): a = Moon.\n---------\n"
        "2455197.7500-0.01230   1.100\n2455230.6250 1.04567 a 2.345\n2455590.5625 0.00800   "
        "3.000\n",
        "# %ECSV 1.0\n# ---\n# datatype:\n# - {name: time, unit: d, datatype: float64}\n"
        "# - {name: rv, unit: km / s, datatype: float64}\n# - name: rv_err\n#   unit: km / s\n"
        "# schema: astropy-2.0\ntime rv rv_err\n" KILOMETRES,
        "    time        rv     rv_err\n              km / s   km / s\n------------ ------- "
        "--------\n"
        "  2455197.75 -0.0123   0.0011\n 2455230.625 1.04567 0.002345\n2455590.5625   0.008    "
        "0.003\n");
}

static void stated_units(void) {
    CHECK_FORMS("t rv[km/s] err[km/s]\n" KILOMETRES, "t rv_kms err\n" KILOMETRES,
                "t RV (km s-1) err\n" KILOMETRES, "t rv err\nd km/s km/s\n" KILOMETRES,
                "# t rv err\n# (d) (km/s) (km/s)\n" KILOMETRES, "# RVs are in km/s\n" KILOMETRES,
                "\\VALUE_UNITS = \"km/s\"\n" KILOMETRES,
                "t,rv (cm/s),err\n2455197.75,-1230,110\n2455230.625,104567,234.5\n"
                "2455590.5625,800,300\n");
    check_form(KILOMETRES, "velocity_unit: km/s");
    check_form("2455197.75 -0.0123 1.1\n2455230.625 1.04567 2.345\n2455590.5625 8e-3 3\n",
               "velocity_unit: km/s, uncertainty_unit: m/s");
}

static void calendar_dates(void) {
    CHECK_FORMS(
        DATED("2010-01-01T06:00:00", "2010-02-03T03:00:00.000Z", "2011-01-29 01:30"),
        DATED("2010-01-01T07:00:00+01:00", "2010-02-02T22:00:00-0500", "2011/01/29 01:30:00 UTC"),
        DATED("01.01.2010 06:00", "03.02.2010 03:00", "29.01.2011 01:30"),
        DATED("01/01/2010 06:00", "03/02/2010 03:00", "29/01/2011 01:30"),
        DATED("1/1/2010 6:00 AM", "2/3/2010 3:00 AM", "1/29/2011 1:30 AM"),
        DATED("2010-Jan-01.25", "3 February 2010 03:00", "\"Jan 29, 2011 01:30\""),
        "date,time,rv,err\n" DATED("2010-01-01,06:00", "2010-02-03,03:00", "2011-01-29,01:30:00"),
        "date time rv err\n2010-01-01 06:00:00 -12.3 1.1\n2010-02-03 03:00:00 1045.67 2.345\n"
        "2011-01-29 01:30:00 8 3\n",
        "date,bjd,rv,err\n" DATED("2010-01-01,2455197.75", "2010-02-03,2455230.625",
                                  "2011-01-29,2455590.5625"));
}

static void options_override(void) {
    check_form(REORDERED(" "), "columns: {time: 2, velocity: 3, uncertainty: 1}");
    check_form("rv,err,t\n" COMMAS, "columns: {time: RV, velocity: err, uncertainty: t}");
    check_form("Fehler,Zeit (d),Wert\n" REORDERED(","),
               "columns: {time: Zeit (d), velocity: wert, uncertainty: 1}");
    check_form("t,rv_a,e_rv_a,rv_b,e_rv_b\n" ROWS_WITH(",", ",5,5\n"), "columns: {velocity: rv_a}");
    check_form(DATED("55197.25", "55230.125", "55590.0625"), "time_offset: 2400000.5");
    check_form("t,rv,err,star\n" ROWS_WITH(",", ",HD 1\n") "2455200,,1,HD 2\n",
               "select: {star: hd 1}");
}

int main(int argc, char **argv) {
    const test_case cases[] = {TEST(separators_and_quotes),
                               TEST(ways_to_write_numbers),
                               TEST(pasted_from_a_paper),
                               TEST(markup_changes_no_number),
                               TEST(columns_listed_in_comments),
                               TEST(titles_and_comments),
                               TEST(usual_names),
                               TEST(index_and_extra_columns),
                               TEST(archives_and_libraries),
                               TEST(stated_units),
                               TEST(calendar_dates),
                               TEST(options_override),
                               {0}};
    return run_suite(argc, argv, cases);
}
