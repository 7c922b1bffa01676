from coursebid_admin.service import service

if __name__ == "__main__":
    service.main()
