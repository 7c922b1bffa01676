from coursebid_bidding.service import service

if __name__ == "__main__":
    service.main()
