from coursebid_auctioneer.service import service

if __name__ == "__main__":
    service.main()
