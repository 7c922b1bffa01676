// The console's addresses.

import { auctionPage } from "./auction/page.js";
import { access } from "./home/access.js";
import { auctions } from "./home/auctions.js";
import { creating } from "./home/creating.js";
import { years } from "./insight/welfare.js";
import { mayLeave } from "./setup/draft.js";
import { showAccount } from "./shared/account.js";
import { route } from "./shared/router.js";
import { setClock } from "./shared/time.js";
import { nowhere } from "./widgets/blocks.js";

route(document.getElementById("main"), {
  "/": auctions,
  "/new": creating,
  "/years": years,
  "/access": access,
  "/auctions/:id": auctionPage,
  "/auctions/:id/:tab": auctionPage,

  "*": nowhere,
});

// A failure of either shows in the view, which calls the same server.
showAccount(mayLeave).catch(() => {});
fetch("/healthz").then(
  ({ headers }) => headers.has("Date") && setClock(headers.get("Date")),
  () => {},
);
