//! Recognises the metadata columns that survey tools add to the answers, such as timestamps,
//! locations, progress and respondent ids.

use super::profile::ColumnProfile;

/// Two lists of column names for each tool: distinctive names that identify the tool, and generic
/// names that count only if a distinctive one is present. Names are in lower case, with nothing
/// between their words. A `*` at either end matches any text.
const TOOLS: [[&str; 2]; 10] = [
    // Qualtrics
    [
        "durationinseconds responseid recordeddate distributionchannel locationlatitude \
         userlanguage externalreference",
        "startdate enddate status responsetype ipaddress progress finished recipient* \
         externaldatareference locationlongitude locationaccuracy qrecaptcha* qrelevantid* \
         qtotalduration qballotboxstuffing *firstclick *lastclick *pagesubmit *clickcount",
    ],
    // SurveyMonkey
    [
        "collectorid",
        "respondentid startdate enddate ipaddress emailaddress firstname lastname customdata*",
    ],
    // LimeSurvey, with codes or with words for its names
    [
        "lastpage startlanguage",
        "id responseid token seed submitdate startdate datestamp ipaddr ipaddress refurl \
         datesubmitted datestarted datelastaction interviewtime totaltime grouptime* questiontime*",
    ],
    // SoSci Survey
    [
        "questnnr timesum lastdata",
        "case serial ref mode started time0* mailsent finished status qviewer lastpage maxpage \
         missing missrel timersi degtime",
    ],
    // KoboToolbox and ODK
    [
        "submissiontime validationstatus instanceid",
        "start end today deviceid id uuid index status submittedby version notes tags \
         submissiondate submitterid formversion attachments* edits duration",
    ],
    // REDCap
    ["redcap*", "recordid *timestamp *complete"],
    // Microsoft Forms
    ["completiontime", "id starttime email name lastmodifiedtime totalpoints quizfeedback"],
    // Typeform and Alchemer
    [
        "networkid submitdateutc timestarted legacycomments",
        "id responseid responsetype startdateutc stagedateutc datesubmitted status contactid \
         language referer sessionid useragent ipaddress longitude latitude postal tags",
    ],
    // Mechanical Turk
    [
        "hitid worktimeinseconds",
        "hittypeid reward maxassignments assignment* autoapproval* workerid *approvalrate \
         lifetimeinseconds numberofsimilarhits",
    ],
    // Prolific
    ["totalapprovals completioncode", "submissionid participantid status timetaken *edat"],
];
/// The fewest columns that must match a tool's names. One or two could match in any table by
/// chance.
const MIN_MATCHING_COLUMNS: usize = 3;

/// The indices of the columns that hold a survey tool's metadata.
pub fn metadata_columns(profiles: &[ColumnProfile]) -> Vec<usize> {
    let names: Vec<String> = profiles.iter().map(|profile| profile.name.joined()).collect();
    let matching_columns = |patterns: &str| -> Vec<usize> {
        let patterns: Vec<&str> = patterns.split(' ').collect();
        let is_match = |&column: &usize| patterns.iter().any(|p| matches(p, &names[column]));
        (0..names.len()).filter(is_match).collect()
    };
    let columns_of_tool = |[distinctive, generic]: [&str; 2]| {
        let mut columns = matching_columns(distinctive);
        if !columns.is_empty() {
            columns.extend(matching_columns(generic));
        }
        if columns.len() >= MIN_MATCHING_COLUMNS { columns } else { Vec::new() }
    };
    TOOLS.into_iter().flat_map(columns_of_tool).collect()
}

fn matches(pattern: &str, name: &str) -> bool {
    match (pattern.strip_prefix('*'), pattern.strip_suffix('*')) {
        (Some(end), _) => name.ends_with(end),
        (_, Some(start)) => name.starts_with(start),
        _ => name == pattern,
    }
}
