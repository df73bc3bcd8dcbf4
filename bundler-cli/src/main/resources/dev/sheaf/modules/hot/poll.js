// Looks for updates at an interval, given in milliseconds as in "webpack/hot/poll?1000".

var TEN_MINUTES = 10 * 60 * 1000;

setInterval(require("sheaf:hot/updates.js").checkNow, Number(__resourceQuery.slice(1)) || TEN_MINUTES);
