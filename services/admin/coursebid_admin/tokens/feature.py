from coursebid_admin.tokens import links, revoking, routes
from coursebid_shared.service import Feature, Timer

feature = Feature(
    routers=[routes.router, links.router, revoking.router],
    timers=[Timer(routes.forget_old_tokens, 24 * 3600)],
)
