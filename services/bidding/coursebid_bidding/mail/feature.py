from coursebid_bidding.mail.posting import note_mailing, post_letters
from coursebid_shared.events.rounds import OfferingPublished, WinnersCommitted
from coursebid_shared.service import Feature, Timer

feature = Feature(
    handlers={WinnersCommitted: note_mailing, OfferingPublished: note_mailing},
    timers=[Timer(post_letters, every_seconds=1)],
)
